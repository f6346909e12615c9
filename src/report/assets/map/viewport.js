// Which part of the world the map shows, and the gestures that change it.

const earthKm = 40075;

/** Web Mercator, as street tiles use it: the world is the unit square, with y pointing south. */
function mercator(lon, lat) {
  const radians = (clamp(lat, -85, 85) * Math.PI) / 180;
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
}

function worldPosition({ x, y }) {
  if (plan.layout !== "geographic") return [x, -y];
  // The copy of the world nearest to the plant, so that the date line splits nothing.
  return mercator(x - 360 * Math.round((x - plan.plant.x) / 360), y);
}

class Viewport {
  /** `zoom` is 1 when all of `points` just fit. */
  constructor(points, redraw) {
    this.redraw = redraw;
    this.cover(points);
  }

  /** The view stays as it is unless the points' bounds are new. */
  cover(points) {
    const earlier = String(this.bounds);
    this.bounds = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
    if (String(this.bounds) !== earlier) this.reset();
  }

  reset() {
    this.centre = this.bounds.map(([low, high]) => (low + high) / 2);
    this.zoom = 1;
  }

  resize(width, height) {
    this.size = [width, height];
    const margins = [clamp(width / 8, 44, 76), 60]; // Clear of the buttons along the top.
    const fits = this.bounds.map(([low, high], axis) => (this.size[axis] - 2 * margins[axis]) / (high - low));
    const everySiteAtOneSpot = plan.layout === "geographic" ? 2 ** 21 : 100;
    this.fittedScale = Number.isFinite(Math.min(...fits)) ? Math.min(...fits) : everySiteAtOneSpot;
  }

  /** Pixels per unit of the world. */
  get scale() {
    return this.fittedScale * this.zoom;
  }

  /** Kilometres on a geographic map, else the coordinates' own unit. */
  get distancePerPixel() {
    if (plan.layout !== "geographic") return 1 / this.scale;
    return earthKm / Math.cosh(2 * Math.PI * (0.5 - this.centre[1])) / this.scale;
  }

  toScreen(point) {
    return point.map((value, axis) => (value - this.centre[axis]) * this.scale + this.size[axis] / 2);
  }

  toWorld(pixel) {
    return pixel.map((value, axis) => (value - this.size[axis] / 2) / this.scale + this.centre[axis]);
  }

  contains(pixel) {
    return pixel.every((value, axis) => value >= 0 && value <= this.size[axis]);
  }

  /** Zooms by `factor` and moves what lay under the pixel `from` to the pixel `to`. */
  move(factor, from = this.size.map((length) => length / 2), to = from) {
    const anchor = this.toWorld(from);
    this.zoom = clamp(this.zoom * factor, 0.25, 4096);
    const drift = this.toWorld(to);
    this.centre = this.centre.map((value, axis) => value + anchor[axis] - drift[axis]);
    this.redraw();
  }
}

/** Drag, pinch, double click, Ctrl + wheel and keys. A plain wheel is left to scroll the page. */
function listenForGestures(node, viewport) {
  const pointers = new Map();
  let travelled = 0;
  const pixelOf = (event) => {
    const box = node.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const grip = () => {
    const [first, second = first] = pointers.values();
    const middle = first.map((value, axis) => (value + second[axis]) / 2);
    return { middle, spread: Math.hypot(first[0] - second[0], first[1] - second[1]) || 1 };
  };

  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pointers.set(event.pointerId, pixelOf(event));
    travelled = 0;
  });
  addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, pixelOf(event));
    const after = grip();
    travelled += Math.hypot(after.middle[0] - before.middle[0], after.middle[1] - before.middle[1]);
    if (travelled <= 4) return;
    // The element under the pointer is about to be redrawn, and would take the gesture with it.
    node.setPointerCapture(event.pointerId);
    hideTooltip();
    viewport.move(after.spread / before.spread, before.middle, after.middle);
  });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, (event) => pointers.delete(event.pointerId));
  node.addEventListener("click", (event) => travelled > 4 && event.stopImmediatePropagation(), true);
  node.addEventListener("dblclick", (event) => viewport.move(2, pixelOf(event)));
  node.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    viewport.move(2 ** clamp(-event.deltaY / 100, -0.5, 0.5), pixelOf(event));
  }, { passive: false });
  node.addEventListener("keydown", (event) => {
    const shift = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
    if ((!shift && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (shift) viewport.move(1, [0, 0], shift);
    else viewport.move(factor);
  });
}
