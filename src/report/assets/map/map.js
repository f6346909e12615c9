// The map's frame: its buttons and notes, and when to redraw.

const layoutNotes = {
  geographic: "Lines join the stops; they do not follow roads.",
  plane: "Lines join the stops; they do not follow roads.",
  distances:
    "Not all sites have coordinates, so they are laid out from the distances between them. " +
    "Positions are approximate, and up is not north.",
};

function streetsNote(failed) {
  const fromDisk = location.protocol === "file:" && byId("streets").dataset.tiles.includes(".openstreetmap.org/");
  if (failed) {
    return `The street map could not be loaded. It needs a connection${
      fromDisk ? ", and OpenStreetMap may refuse a page that is opened from disk: put it on a web server" : ""}.`;
  }
  return fromDisk ? "If OpenStreetMap refuses a page that is opened from disk, put the page on a web server." : "";
}

/** Returns a function to call when `plan` has become another. */
function startMap() {
  const frame = byId("map");
  const picture = svg("g");
  let streetsFailed = false;
  const streets = new Streets(() => {
    streetsFailed = true;
    redrawSoon();
  });
  const canvas = svg("svg", { tabindex: 0, role: "img", "aria-label": "Map of the routes" }, streets.node, picture);
  frame.prepend(canvas);

  let pendingFrame;
  const redrawSoon = () => {
    cancelAnimationFrame(pendingFrame);
    pendingFrame = requestAnimationFrame(redraw);
  };
  const places = () => [plan.plant, ...plan.customers].map(worldPosition);
  const viewport = new Viewport(places(), redrawSoon);
  const coveredBoxes = () => [...frame.querySelectorAll(".overlay")].map((overlay) =>
    ({ x: overlay.offsetLeft, y: overlay.offsetTop, width: overlay.offsetWidth, height: overlay.offsetHeight }));

  const redraw = responsive(frame, 700, (width) => {
    byId("streets").hidden = plan.layout !== "geographic";
    streets.wanted &&= plan.layout === "geographic";
    const height = Math.round(paper.printing ? 440 : clamp(width, 360, 560));
    viewport.resize(width, height);
    canvas.setAttribute("viewBox", `0 0 ${width} ${height}`);
    frame.classList.toggle("zoomed", viewport.zoom > 1);
    byId("streets").setAttribute("aria-pressed", streets.wanted);
    byId("map-credit").hidden = !streets.wanted;
    streets.draw(viewport);
    const { nodes, everySiteNamed, numbered } = mapPicture(viewport, paper.printing ? [] : coveredBoxes());
    replace(picture, nodes);
    replace(byId("map-note"), [
      numbered && plan.routes.length > 0 && "Each customer carries the number of its route.",
      (plan.routes.length > 0 || plan.layout === "distances") && layoutNotes[plan.layout],
      !everySiteNamed && !paper.printing && `Zoom in${plan.routes.length ? " or pick a route" : ""} for more names.`,
      streets.wanted && !paper.printing && streetsNote(streetsFailed),
    ].filter(Boolean).join(" "));
  });

  listenForGestures(canvas, viewport);
  canvas.addEventListener("click", () => selection.route && select("route", null));
  byId("zoom-in").onclick = () => viewport.move(2);
  byId("zoom-out").onclick = () => viewport.move(0.5);
  byId("zoom-reset").onclick = () => {
    viewport.reset();
    redraw();
  };
  byId("streets").onclick = () => {
    streets.wanted = !streets.wanted;
    streetsFailed = false;
    redraw();
  };
  onSelection(() => {
    const inView = (site) => viewport.contains(viewport.toScreen(worldPosition(site)));
    if (selection.route && !selection.route.stops.some(inView)) viewport.reset();
    redraw();
  });
  return () => {
    viewport.cover(places());
    redraw();
  };
}
