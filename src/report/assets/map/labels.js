// Keeps the map's markers and names off each other. Everything here is in pixels.

/** Pushes overlapping markers apart, so that sites at one spot can all be seen. The first stays put. */
function spreadMarkers(markers) {
  for (let round = 0, moved = true; moved && round < 30; round += 1) {
    moved = false;
    markers.forEach((marker, index) => {
      for (const other of markers.slice(0, index)) {
        const [dx, dy] = [marker.x - other.x, marker.y - other.y];
        const overlap = marker.radius + other.radius + 2 - Math.hypot(dx, dy);
        if (overlap < 0.5) continue;
        const angle = dx || dy ? Math.atan2(dy, dx) : 2.4 * index;
        const yielded = other === markers[0] ? 0 : overlap / 2;
        marker.x += (overlap - yielded) * Math.cos(angle);
        marker.y += (overlap - yielded) * Math.sin(angle);
        other.x -= yielded * Math.cos(angle);
        other.y -= yielded * Math.sin(angle);
        moved = true;
      }
    });
  }
}

const boxAround = ({ x, y, radius }) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
const overlaps = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Boxes beside, above, below and at the corners of a marker, best first. */
function spotsAround({ x, y, radius }, width, height) {
  const sides = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1], [0.5, -1], [0.5, 1], [-0.5, -1], [-0.5, 1]];
  return sides.map(([across, down]) => {
    const gap = down ? radius + 1 : radius + 3;
    const centre = x + across * (width / 2 + (down ? 0 : gap));
    return { x: centre - width / 2, y: y + down * (height / 2 + gap) - height / 2, width, height };
  });
}

/**
 * Gives each of `wanted` ({marker, text}), in order, a spot within `size` that is clear of `obstacles` and of
 * earlier names, and covers the fewest of `linePoints`. A name for which there is no room is left out.
 */
function placeLabels(wanted, obstacles, linePoints, size) {
  const taken = [...obstacles];
  const inside = (box) => box.x >= 2 && box.y >= 2 && box.x + box.width <= size[0] - 2 && box.y + box.height <= size[1] - 2;
  const covered = (box) => linePoints.filter(([x, y]) => overlaps(box, { x, y, width: 0, height: 0 })).length;
  return wanted.flatMap((label) => {
    const free = spotsAround(label.marker, textWidth(label.text, "600 12px") + 2, 16)
      .filter((box) => inside(box) && !taken.some((other) => overlaps(box, other)));
    if (!free.length) return [];
    const crossings = free.map(covered);
    const box = free[crossings.indexOf(Math.min(...crossings))];
    taken.push(box);
    return [{ ...label, box }];
  });
}
