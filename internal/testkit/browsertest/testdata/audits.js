// Each audit returns a list of the faults that it finds in the open page.

const all = selector => [...document.querySelectorAll(selector)];
const named = e => `<${e.localName}> in #${e.closest("[id]")?.id ?? ""}: ${e.textContent.trim().slice(0, 60)}`;
const isShown = e => e.checkVisibility() && e.getBoundingClientRect().width > 0;
const ownText = e => [...e.childNodes].filter(n => n.nodeType == Node.TEXT_NODE).map(n => n.data).join("").trim();
const withText = () => all("body *").filter(e => ownText(e) && isShown(e));
const lineage = e => e ? [e, ...lineage(e.parentElement)] : [];

const brokenAnchors = () => [
  ...all('a[href^="#"]').filter(a => !document.getElementById(decodeURIComponent(a.hash.slice(1)))).map(a => `no target for ${a.hash}`),
  ...all("[id]").filter(e => document.getElementById(e.id) != e).map(e => `two elements are #${e.id}`),
];

const linkedFiles = () => all('a[href]:not([href^="#"])').filter(a => a.protocol == "file:").map(a => a.href);

const brokenImages = () => all("img").filter(i => !i.naturalWidth || !i.alt).map(named);

const isStacked = fraction => {
  const [above, below] = [...fraction.children].map(e => e.getBoundingClientRect());
  return above.bottom <= below.top + 1;
};

const unsetMath = () => [
  ...all("math").filter(m => !(m instanceof MathMLElement) || !isShown(m)),
  ...all("mfrac").filter(f => !isStacked(f)),
  ...withText().filter(e => !e.closest("code") && /\\[a-zA-Z]{2}|\$\S*[_^]/.test(ownText(e))),
].map(named);

// In a row of letters with the same subscript, each subscript should stand at the same depth.
const unevenSubscripts = () => all("math msub > mi:first-child + mi").filter(script => {
  const row = script.parentElement.parentElement;
  const first = [...row.querySelectorAll(":scope > msub > mi + mi")].find(s => s.textContent == script.textContent);
  return Math.abs(script.getBoundingClientRect().top - first.getBoundingClientRect().top) > 1.5;
}).map(script => named(script.parentElement));

// braceBoxes is no audit. It gives the strip of the page in which each brace should have ink from end to end.
const braceBoxes = () => all("munder > mo:last-child").filter(brace => brace.textContent == "⏟").map(brace => {
  const [term, sign] = [brace.previousElementSibling, brace].map(e => e.getBoundingClientRect());
  const [left, top] = [term.left + scrollX, sign.top + scrollY];
  return { Min: { X: Math.ceil(left) + 2, Y: Math.floor(top) }, Max: { X: Math.floor(left + term.width) - 2, Y: Math.ceil(top + sign.height) } };
});

const clips = e => getComputedStyle(e).overflowX != "visible";
const isOutside = (e, left, right) => {
  const box = e.getBoundingClientRect();
  return box.width > 0 && (box.left < left - 1 || box.right > right + 1);
};
const pageWidth = () => document.documentElement.clientWidth;
const sidewaysScroll = () => document.documentElement.scrollWidth > pageWidth() ? ["the page is wider than its window"] : [];

// On a screen, what is too wide may scroll within a box of its own.
const overflows = () => [
  ...sidewaysScroll(),
  ...all("body *").filter(e => isOutside(e, 0, pageWidth()) && !lineage(e.parentElement).some(clips)).map(named),
];

// Paper does not scroll.
const cutOff = () => [
  ...sidewaysScroll(),
  ...all("table, img, svg, math").filter(e => isOutside(e, 0, pageWidth())).map(named),
  ...all("body *").filter(e => clips(e) && e.scrollWidth > e.clientWidth + 1).map(named),
];

// A browser repeats a table's head on each page only if it is set as one.
const unrepeatedHeads = () => all("thead").filter(h => getComputedStyle(h).display != "table-header-group").map(named);

const channels = colour => colour.match(/[\d.]+/g).map(Number);

// luminance and contrast are those of WCAG 2, which asks 4.5 of body text.
const luminance = rgb => {
  const [r, g, b] = rgb.map(c => c / 255).map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
};
const contrast = (...pair) => {
  const [darker, lighter] = pair.map(luminance).sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
};
const leastContrast = 4.5;

// Printers leave backgrounds out.
const background = e => {
  const painted = matchMedia("print").matches ? [] : lineage(e).map(a => channels(getComputedStyle(a).backgroundColor));
  return painted.find(c => c[3] !== 0) ?? [255, 255, 255];
};

// asShown gives the colour that a figure's own takes on the page.
const asShown = (image, colour) => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d"), style = getComputedStyle(image);
  pen.fillStyle = `rgb(${background(image).slice(0, 3)})`;
  pen.fillRect(0, 0, 1, 1);
  pen.globalCompositeOperation = style.mixBlendMode == "normal" ? "source-over" : style.mixBlendMode;
  pen.filter = style.filter;
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  return [...pen.getImageData(0, 0, 1, 1).data];
};

const faintText = () => [
  ...withText().filter(e => !e.closest("svg") && contrast(channels(getComputedStyle(e).color), background(e)) < leastContrast),
  // Figures set their ticks in this grey, on white.
  ...all("figure img, figure svg").filter(isShown).filter(i => contrast(asShown(i, "#555"), asShown(i, "#fff")) < leastContrast),
].map(named);

// A value that does not simply agree needs a sign beside it, and a note for the sign.
const colourAlone = () => all(".explained, .unexplained, .differs, .unreadable").filter(value => {
  const sign = [...(value.closest(".n")?.nextElementSibling ?? value.parentElement).querySelectorAll("sup")].findLast(isShown)
    ?.textContent.replace(/[†‡§¶‖]/g, "");
  const notes = [...value.closest("figure").querySelectorAll(".notes p")].filter(isShown);
  return !sign || !notes.some(note => note.textContent.startsWith(sign + " "));
}).map(named);
