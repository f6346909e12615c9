// The street background: the only thing on the page that uses the network, and only once it is asked for.

class Streets {
  wanted = false;
  tiles = new Map();
  node = svg("g", { class: "streets" });

  constructor(onFailure) {
    this.onFailure = onFailure;
  }

  /** Moves the tiles with the map at once, but asks for new ones only when it has come to rest. */
  draw(viewport) {
    clearTimeout(this.timer);
    if (!this.wanted) {
      this.#keep(new Map());
      return;
    }
    this.#place(viewport);
    this.timer = setTimeout(() => this.#load(viewport), 150);
  }

  #load(viewport) {
    const level = clamp(Math.round(Math.log2(viewport.scale / 256)), 0, 19);
    const count = 2 ** level;
    const [[west, north], [east, south]] = [[0, 0], viewport.size].map((corner) =>
      viewport.toWorld(corner).map((value) => Math.floor(value * count)));
    const tiles = new Map();
    for (let column = west; column <= east; column += 1) {
      for (let row = Math.max(north, 0); row <= Math.min(south, count - 1); row += 1) {
        const key = `${level}/${column}/${row}`;
        const slots = { z: level, x: ((column % count) + count) % count, y: row };
        const href = byId("streets").dataset.tiles.replace(/\{([zxy])\}/g, (slot, name) => slots[name]);
        tiles.set(key, this.tiles.get(key) ?? {
          corner: [column / count, row / count],
          side: 1 / count,
          image: this.node.appendChild(svg("image", { href, onerror: this.onFailure })),
        });
      }
    }
    this.#keep(tiles);
    this.#place(viewport);
  }

  #keep(tiles) {
    for (const [key, { image }] of this.tiles) {
      if (!tiles.has(key)) image.remove();
    }
    this.tiles = tiles;
  }

  #place(viewport) {
    for (const { corner, side, image } of this.tiles.values()) {
      const [x, y] = viewport.toScreen(corner);
      const width = side * viewport.scale + 0.5; // The extra half pixel hides the seams.
      fill(image, { x, y, width, height: width }, []);
    }
  }
}
