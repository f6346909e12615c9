// Draws the page of histories.

const fits = embeddedJson("fits");
const pager = new Pager({ size: 25, paperSize: 100, noun: "chart", redraw: () => redraw() });
const redraw = responsive(byId("series"), 700, (width) => {
  const { shown, controls } = pager.view(fits);
  replace(byId("series"), controls, shown.map((fit) => seriesFigure(fit, width)));
});
