// Redraws for the width at hand: a window that changes, or a sheet of paper.

const paper = { printing: false, redraws: [] };

function onPaperChange(redraw) {
  paper.redraws.push(redraw);
}

/** Calls `draw(width)` now and whenever the width changes. Returns a function that redraws. */
function responsive(node, paperWidth, draw) {
  let drawnWidth;
  const redraw = () => {
    drawnWidth = node.clientWidth;
    draw((!paper.printing && drawnWidth) || paperWidth);
  };
  // Drawing changes the node's height, which an observer may not do within its own frame.
  new ResizeObserver(() => node.clientWidth === drawnWidth || requestAnimationFrame(redraw)).observe(node);
  onPaperChange(redraw);
  redraw();
  return redraw;
}

for (const [event, printing] of [["beforeprint", true], ["afterprint", false]]) {
  addEventListener(event, () => {
    paper.printing = printing;
    paper.redraws.forEach((redraw) => redraw());
    for (const details of document.querySelectorAll("details:not(.long)")) details.open = printing;
  });
}
