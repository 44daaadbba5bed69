"use strict";
// Lets the reader brush the parallel coordinates. Users' text enters the page only through textContent.
(() => {
  const MOST_LISTED = 8;
  const SHORTEST_DRAG = 3;

  const panel = document.querySelector(".brushes");
  const lines = [...document.querySelectorAll(".axes polyline")].map(element => ({
    element,
    id: element.dataset.case,
    values: element.dataset.values.split(" ").map(Number),
    best: element.classList.contains("best"),
  }));

  function add(parent, tag, text = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    return element;
  }

  function addTable(parent, style) {
    const scroll = add(parent, "div");
    scroll.className = "scroll";
    const table = add(scroll, "table");
    table.className = style;
    return table;
  }

  class Axis {
    constructor(element, row) {
      this.label = element.querySelector("b").textContent;
      this.digits = Number(element.dataset.digits);
      this.log = element.dataset.scale === "log";
      this.start = this.linear(Number(element.dataset.from));
      this.length = this.linear(Number(element.dataset.to)) - this.start;
      add(row, "td", this.label);
      this.from = this.addInput(row, "from");
      this.to = this.addInput(row, "to");
      this.track = add(element, "div");
      this.track.className = "track";
      this.band = add(this.track, "i");
      this.track.addEventListener("pointerdown", event => this.drag(event));
    }

    addInput(row, end) {
      const input = add(add(row, "td"), "input");
      input.type = "number";
      input.step = "any";
      input.placeholder = end;
      input.setAttribute("aria-label", `${this.label} ${end}`);
      input.addEventListener("input", update);
      return input;
    }

    linear(value) {
      return this.log ? Math.log(Math.max(value, 0)) : value;
    }

    round(value) {
      return Number(value.toPrecision(this.digits));
    }

    // An end that is dragged past the axis is left open, so that rounding cannot drop the last line.
    valueAt(clientX) {
      const box = this.track.getBoundingClientRect();
      const share = (clientX - box.left) / box.width;
      const linear = this.start + share * this.length;
      return share <= 0 || share >= 1 ? "" : this.round(this.log ? Math.exp(linear) : linear);
    }

    percentAt(value) {
      return 100 * Math.min(1, Math.max(0, (this.linear(value) - this.start) / this.length));
    }

    set(from, to) {
      this.from.value = from;
      this.to.value = to;
    }

    drag(press) {
      const follow = event => {
        const left = Math.min(press.clientX, event.clientX);
        const right = Math.max(press.clientX, event.clientX);
        if (right - left < SHORTEST_DRAG) {
          this.set("", "");
        } else {
          this.set(this.valueAt(left), this.valueAt(right));
        }
        update();
      };
      this.track.setPointerCapture(press.pointerId);
      this.track.onpointermove = follow;
      this.track.onpointerup = follow;
      this.track.onlostpointercapture = () => {
        this.track.onpointermove = null;
        this.track.onpointerup = null;
      };
    }

    get least() {
      return this.from.value === "" ? -Infinity : this.from.valueAsNumber;
    }

    get greatest() {
      return this.to.value === "" ? Infinity : this.to.valueAsNumber;
    }

    showBand() {
      this.band.hidden = this.from.value === "" && this.to.value === "";
      this.band.style.left = `${this.percentAt(this.least)}%`;
      this.band.style.right = `${100 - this.percentAt(this.greatest)}%`;
    }
  }

  function list(kept) {
    // The best are drawn last, so that they lie on top, but are listed first.
    const first = [...kept.filter(line => line.best), ...kept.filter(line => !line.best)].slice(0, MOST_LISTED);
    listing.replaceChildren();
    const header = add(listing, "tr");
    ["case_id", ...axes.map(axis => axis.label)].forEach(label => add(header, "th", label));
    for (const line of first) {
      const row = add(listing, "tr");
      add(row, "td", line.id);
      axes.forEach((axis, index) => add(row, "td", String(axis.round(line.values[index]))));
    }
  }

  function update() {
    const spans = axes.map(axis => [axis.least, axis.greatest]);
    const passes = line => spans.every(([least, greatest], i) => line.values[i] >= least && line.values[i] <= greatest);
    const kept = lines.filter(passes);
    lines.forEach(line => line.element.classList.toggle("out", !passes(line)));
    axes.forEach(axis => axis.showBand());
    count.textContent = `${kept.length} of ${lines.length} lines`;
    listing.hidden = kept.length === lines.length || kept.length === 0;
    list(kept);
  }

  add(panel, "p", "Drag along an axis, or type its limits here, to keep only the lines within them.");
  const limits = addTable(panel, "text");
  const axes = [...document.querySelectorAll(".axis")].map(element => new Axis(element, add(limits, "tr")));
  const footer = add(panel, "p");
  const count = add(footer, "output");
  add(footer, "button", "Clear").addEventListener("click", () => {
    axes.forEach(axis => axis.set("", ""));
    update();
  });
  const listing = addTable(document.querySelector(".brushed"), "wide");
  update();
})();
