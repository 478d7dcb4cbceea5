// These audits look at where each line of text has been set. They use the helpers of audits.js.

const textNodes = () => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), nodes = [];
  while (walker.nextNode()) {
    const node = walker.currentNode, e = node.parentElement;
    if (node.data.trim() && !e.closest("annotation, style, title, desc") && e.checkVisibility()) nodes.push(node);
  }
  return nodes;
};

// A line's box has room above and below its letters, which neighbouring lines may share.
// So only its middle is kept, across the direction of writing.
const linesOfText = () => textNodes().flatMap(node => {
  const range = document.createRange(), e = node.parentElement;
  range.selectNodeContents(node);
  const turn = e.getScreenCTM?.(), upright = !turn || Math.abs(turn.b) < 0.01;
  return [...range.getClientRects()].filter(r => r.width > 0).map(r => {
    const dy = upright ? r.height / 4 : 0, dx = upright ? 0 : r.width / 4;
    return {e, left: r.left + dx, right: r.right - dx, top: r.top + dy, bottom: r.bottom - dy};
  });
});

// Text in two cells of a table must stand at least this many pixels apart.
const leastGutter = 4;

const overlappingText = () => {
  const lines = linesOfText().sort((a, b) => a.top - b.top), faults = [];
  lines.forEach((a, i) => {
    for (let j = i + 1; j < lines.length && lines[j].top < a.bottom - 1; j++) {
      const b = lines[j], gap = Math.max(a.left, b.left) - Math.min(a.right, b.right);
      if (gap >= leastGutter || a.e.closest("math") && a.e.closest("math") == b.e.closest("math")) continue;
      if (gap < -1.5 || a.e.closest("td, th") != b.e.closest("td, th")) faults.push(`${named(a.e)} runs into ${named(b.e)}`);
    }
  });
  return faults;
};

// reach is the part of the page in which an element's content can be seen, by scrolling if it allows that.
const reach = e => {
  const box = e.getBoundingClientRect(), style = getComputedStyle(e), scrolls = overflow => overflow == "auto" || overflow == "scroll";
  return {
    left: box.left, right: scrolls(style.overflowX) ? Math.max(box.right, box.left + e.scrollWidth) : box.right,
    top: box.top, bottom: scrolls(style.overflowY) ? Math.max(box.bottom, box.top + e.scrollHeight) : box.bottom,
  };
};

const clippedText = () => {
  const reaches = new Map(all("body *").filter(e => clips(e) || e.matches("td, th")).map(e => [e, reach(e)]));
  const escapes = (line, r) => r && (line.left < r.left - 1 || line.right > r.right + 1 || line.top < r.top - 1 || line.bottom > r.bottom + 1);
  return linesOfText().filter(line => lineage(line.e).some(e => escapes(line, reaches.get(e)))).map(line => named(line.e));
};

// On a phone, a figure is seen whole, and a table or a formula that is not says so.
const hiddenWidth = () => [
  ...all("figure svg, figure img").filter(e => isOutside(e, 0, pageWidth())),
  ...all(".scroll, .formula").filter(e => isShown(e) && e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e, "::before").display == "none"),
].map(named);

// A formula of several terms breaks before it would scroll, and its number stands at the margin.
const unbrokenFormulas = () => [
  ...all(".formula:has(.wraps)").filter(f => f.scrollWidth > f.clientWidth + 1),
  ...all(".numbered mtd:last-child").filter(tag => {
    const number = document.createRange(), right = e => e.getBoundingClientRect().right;
    number.selectNodeContents(tag.querySelector("mtext"));
    return right(number) < right(tag.closest(".formula")) - 2;
  }),
].map(named);

// A range in the label of a row or a column, such as 20-24, stays on one line.
const brokenRanges = () => textNodes().filter(node => node.parentElement.closest("th")).filter(node =>
  [...node.data.matchAll(/\d+[-–]\d+/g)].some(found => {
    const range = document.createRange();
    range.setStart(node, found.index);
    range.setEnd(node, found.index + found[0].length);
    return range.getClientRects().length > 1;
  })
).map(node => named(node.parentElement));

// Names, expressions and paths belong in the section on reproducing a report.
const internalWords = () => textNodes()
  .filter(node => !node.parentElement.closest(".reproduce"))
  .filter(node => node.parentElement.closest("code") || /[a-z\d]_[a-z\d]|[=!]=|\.\.\/|\w\.(csv|yaml|md|html)\b|\bspec\b/i.test(node.data))
  .map(node => named(node.parentElement));

// tableCaptions is no audit. It lists them without their spaces, to be looked for in a PDF.
const tableCaptions = () => all("figure.table > figcaption").map(c => c.textContent.replace(/\s/g, ""));

// printedHeadings is no audit. It lists the headings without their spaces, to be looked for in a PDF.
const printedHeadings = () => all("h2, main > h3, .appendix > h3, .fold > summary").filter(isShown)
  .map(h => h.textContent.replace(/\s/g, ""));
