package document

import (
	"encoding/base64"
	"fmt"
	"html"
	"net/url"
	"path"
)

// maxEmbeddedBytes is the size in bytes up to which a page holds its own copy of a download.
const maxEmbeddedBytes = 24 << 10

// download links a file of the report. The page holds a copy of a small one, so that
// the link still works when the page is sent on by itself.
func download(label, file string, content []byte) block {
	address := (&url.URL{Path: file}).String()
	if len(content) <= maxEmbeddedBytes {
		address = DataURL("text/csv", content)
	}
	return block{
		"[" + label + "](" + file + ")",
		fmt.Sprintf(`<a class="download" download="%s" href="%s">%s</a>`, html.EscapeString(path.Base(file)),
			address, label),
	}
}

// DataURL is the address by which a page holds a file within itself.
func DataURL(mediaType string, content []byte) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(content)
}
