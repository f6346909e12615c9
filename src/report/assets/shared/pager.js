// A long list, a page at a time. Paper gets one long page.

class Pager {
  page = 0;

  constructor({ size, paperSize, noun, redraw }) {
    Object.assign(this, { size, paperSize, noun, redraw });
  }

  turnTo(index) {
    this.page = Math.floor(Math.max(index, 0) / this.size);
  }

  /** The items to show, and the line that says which they are and turns the page. */
  view(items) {
    const size = paper.printing ? this.paperSize : this.size;
    const first = paper.printing ? 0 : clamp(this.page, 0, Math.max(Math.ceil(items.length / size) - 1, 0)) * size;
    const shown = items.slice(first, first + size);
    if (shown.length === items.length) return { shown, controls: null };

    const button = (label, target) => {
      const exists = target >= 0 && target < items.length;
      const onclick = () => {
        this.turnTo(target);
        this.redraw();
      };
      return html("button", { "data-key": label, disabled: exists ? null : "", onclick }, label);
    };
    const position = `${fixed(first + 1, 0)}–${fixed(first + shown.length, 0)} of ${counted(items.length, this.noun)}`;
    const controls = html("p", { class: "pager" },
      html("span", {}, position, paper.printing && ". The others are in the HTML file."),
      button("Previous", first - size), button("Next", first + size));
    return { shown, controls };
  }
}
