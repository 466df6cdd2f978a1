// Draws the scene in a parallel projection, as SVG that is sorted from back to front.
"use strict";
const scene = JSON.parse(document.getElementById("scene").textContent);
const SIZE = 720;
const SUPPORT = "#d55e00";
const camera = { turn: -0.55, tilt: 0.4, zoom: 1 };
let view = scene.views[scene.views.length - 1];

function add(parent, node, attributes = {}, text = "") {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}
const html = (parent, tag, ...rest) => add(parent, document.createElement(tag), ...rest);
const shape = (parent, tag, ...rest) => add(parent, document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

const legend = html(document.body, "div", { id: "legend" });
const svg = shape(document.body, "svg", { id: "view", viewBox: `0 0 ${SIZE} ${SIZE}`, tabindex: 0, role: "img", "aria-label": "A view that turns" });
const label = html(document.body, "div", { id: "label" });
const hint = "Drag or use the arrow keys to turn; scroll to zoom.";
const patterns = shape(svg, "defs");
const stage = shape(svg, "g");

// project returns the place of a spot on the screen, and its nearness.
function project([x, y, z]) {
  const [a, b, c] = [x - 0.5, y - 0.5, z - 0.5];
  const across = a * Math.cos(camera.turn) - b * Math.sin(camera.turn);
  const away = a * Math.sin(camera.turn) + b * Math.cos(camera.turn);
  const up = c * Math.cos(camera.tilt) + away * Math.sin(camera.tilt);
  const scale = 0.54 * SIZE * camera.zoom;
  return [SIZE / 2 + scale * across, SIZE / 2 - scale * up, c * Math.sin(camera.tilt) - away * Math.cos(camera.tilt)];
}
const outline = (points) => "M" + points.map((p) => `${p[0].toFixed(1)} ${p[1].toFixed(1)}`).join("L");
const nearness = (points) => points.reduce((sum, p) => sum + p[2], 0) / points.length;

function head(from, to, colour, size) {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (side) => [to[0] - size * Math.cos(angle + side), to[1] - size * Math.sin(angle + side)];
  shape(stage, "path", { class: "passive", d: outline([to, barb(0.4), barb(-0.4)]) + "Z", fill: colour });
}

// drawAxes puts each axis on an edge of the window that is on the outline, and low or to the left.
function drawAxes() {
  scene.axes.forEach((axis, k) => {
    const along = (t, [u, v]) => project([0, 1, 2].map((i) => (i === k ? t : i === (k + 1) % 3 ? u : v)));
    const score = (edge) => (k === 2 ? -along(0.5, edge)[0] : along(0.5, edge)[1]);
    const edge = [[0, 0], [0, 1], [1, 0], [1, 1]].reduce((a, b) => (score(b) > score(a) ? b : a));
    const middle = along(0.5, edge);
    const distance = Math.hypot(middle[0] - SIZE / 2, middle[1] - SIZE / 2) || 1;
    const outward = (p, by) => [0, 1].map((i) => p[i] + (by * (middle[i] - SIZE / 2)) / distance);
    const write = ([x, y], text, style) => shape(stage, "text", { x, y: y + 4, "text-anchor": "middle", fill: "#555", ...style }, text);
    shape(stage, "path", { class: "passive", d: outline([along(0, edge), along(1, edge)]), stroke: "#aaa" });
    for (const tick of axis.ticks) {
      const at = along(tick.at, edge);
      shape(stage, "path", { class: "passive", d: outline([at, outward(at, 6)]), stroke: "#aaa" });
      write(outward(at, 22), tick.label, { "font-size": 12 });
    }
    write(outward(middle, 54), axis.name, { "font-size": 17, "font-style": "italic" });
  });
}

function drawCell({ figure, index, dim, cell, points }) {
  const { colour } = figure;
  const kind = ["vertex", "edge", "face"][dim];
  const styles = [
    { cx: points[0][0], cy: points[0][1], r: 5.5, fill: cell.belongs ? colour : "#fff", "stroke-width": 2 },
    { d: outline(points), "stroke-width": 3, "stroke-dasharray": cell.belongs ? "none" : "8 6", "pointer-events": "stroke" },
    { d: outline(points) + "Z", fill: cell.belongs ? colour : `url(#hatch${index})`, "fill-opacity": cell.belongs ? 0.3 : 0.55, "stroke-opacity": 0 },
  ];
  const node = shape(stage, dim ? "path" : "circle", { class: `${cell.belongs ? "closed" : "open"} ${kind}`, stroke: colour, ...styles[dim] });
  node.addEventListener("pointerenter", () => {
    node.classList.add("pointed");
    label.textContent = `${cell.belongs ? "Included" : "Excluded"} ${kind}${figure.name ? " of " + figure.name : ""}: ${cell.label}`;
  });
  node.addEventListener("pointerleave", () => {
    node.classList.remove("pointed");
    label.textContent = hint;
  });
  cell.arrows.forEach((goesOn, end) => goesOn && head(points[1 - end], points[end], colour, 14));
}

function drawStep() {
  if (view.cut) shape(stage, "path", { class: "passive", d: outline(view.cut.map(project)) + "Z", fill: "#000", "fill-opacity": 0.04 });
  for (const spots of view.supports ?? []) {
    const [[x, y], ...members] = spots.map(project);
    for (const member of members) {
      shape(stage, "path", { class: "passive", d: outline([[x, y], member]), stroke: SUPPORT, "stroke-dasharray": "2 3" });
    }
    shape(stage, "path", { class: "passive support", d: `M${x} ${y - 7}l7 7-7 7-7-7Z`, fill: SUPPORT });
  }
}

function draw() {
  stage.replaceChildren();
  drawAxes();
  const items = view.figures.flatMap((figure, index) =>
    figure.cells.flatMap((cells, dim) => (cells ?? []).map((cell) => ({ figure, index, dim, cell, points: cell.spots.map(project) }))));
  // Faces are translucent, and go first so that every edge and vertex can be pointed at.
  items.sort((a, b) => b.dim - a.dim || nearness(a.points) - nearness(b.points)).forEach(drawCell);
  for (const { exits, colour } of view.figures) {
    for (const [from, to] of (exits ?? []).map((exit) => exit.map(project))) {
      shape(stage, "path", { class: "passive", d: outline([from, to]), stroke: colour });
      head(from, to, colour, 8);
    }
  }
  drawStep();
  if (view.figures.every((figure) => figure.empty)) {
    shape(stage, "text", { x: SIZE / 2, y: SIZE / 2, "text-anchor": "middle", "font-size": 20 }, "the empty set");
  }
}

function turnBy(turn, tilt) {
  camera.turn += turn;
  camera.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.tilt + tilt));
  draw();
}

let held = null;
svg.addEventListener("pointerdown", (event) => (held = event));
addEventListener("pointerup", () => (held = null));
addEventListener("pointermove", (event) => {
  if (!held) return;
  turnBy((event.clientX - held.clientX) / 120, (event.clientY - held.clientY) / 120);
  held = event;
});
svg.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
  if (!step) return;
  event.preventDefault();
  turnBy(...step);
});
svg.addEventListener("wheel", (event) => {
  event.preventDefault();
  camera.zoom = Math.max(0.3, Math.min(30, camera.zoom * Math.exp(-event.deltaY / 600)));
  draw();
}, { passive: false });

view.figures.forEach(({ name, colour, empty }, index) => {
  const hatch = shape(patterns, "pattern", { id: `hatch${index}`, width: 8, height: 8, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" });
  shape(hatch, "rect", { width: 1.5, height: 8, fill: colour });
  if (view.figures.length > 1) html(legend, "span", {}, name + (empty ? " (empty)" : "")).style.borderColor = colour;
});
if (view.caption) {
  const last = scene.views.length - 1;
  const slider = html(legend, "input", { type: "range", min: 0, max: last, value: last, "aria-label": "Step" });
  const caption = html(legend, "b", {}, " " + view.caption);
  html(legend, "div", {}, "A diamond is a support, tied to its closure points.");
  slider.addEventListener("input", () => {
    view = scene.views[slider.value];
    caption.textContent = " " + view.caption;
    draw();
  });
}
label.textContent = hint;
draw();
