// One tooltip for the page, for a mouse and a finger alike.

const tooltip = document.body.appendChild(html("div", { class: "tooltip", role: "tooltip", hidden: "" }));

function hideTooltip() {
  tooltip.hidden = true;
}

/** `rows` are [label, value] pairs. */
function showTooltip(event, { title, rows }) {
  replace(tooltip, html("strong", {}, title), rows.map((row) => row.map((text) => html("span", {}, text))));
  tooltip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const above = event.clientY - height - 14;
  tooltip.style.left = `${clamp(event.clientX - width / 2, 8, innerWidth - width - 8)}px`;
  tooltip.style.top = `${above < 8 ? event.clientY + 20 : above}px`;
}

/** Attributes that give an element a tooltip. `content` is called only when it is shown. */
function tooltipOf(content) {
  const show = (event) => showTooltip(event, content());
  return {
    onpointermove: show,
    onpointerdown: show,
    onpointerleave: (event) => event.pointerType === "touch" || hideTooltip(),
  };
}

addEventListener("scroll", hideTooltip, true);
addEventListener("pointerdown", hideTooltip, true);
