//go:build browser

package browsertest

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// brokenBraces looks at pixels, because a brace can be laid out whole and yet painted in part.
func brokenBraces(p *tab) (faults []string) {
	for i, box := range evaluate[[]image.Rectangle](p, "{"+auditScript+"\nbraceBoxes()}") {
		evaluate[chromedp.Void](p, fmt.Sprintf("scrollTo(0, %d)", box.Min.Y-100))
		scrolled := evaluate[int](p, "Math.round(scrollY)")
		shot, err := chromedp.Call(p.ctx, page.CaptureScreenshot, page.CaptureScreenshotParams{})
		p.must(err)
		screen, err := png.Decode(bytes.NewReader(shot.Data))
		p.must(err)
		if blank := blankColumns(screen, box.Sub(image.Pt(0, scrolled))); blank > 0 {
			faults = append(faults, fmt.Sprintf("brace %d lacks %d of its %d pixels", i+1, blank, box.Dx()))
		}
	}
	evaluate[chromedp.Void](p, "scrollTo(0, 0)")
	return faults
}

// blankColumns counts the columns of a box in which a white page has no ink.
func blankColumns(screen image.Image, box image.Rectangle) (blank int) {
	const palestInk = 200
	for x := box.Min.X; x < box.Max.X; x++ {
		darkest := uint8(255)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			darkest = min(darkest, color.GrayModel.Convert(screen.At(x, y)).(color.Gray).Y)
		}
		if darkest > palestInk {
			blank++
		}
	}
	return blank
}
