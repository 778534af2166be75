// Steps through the forcing processes of the page on its one drawing, and folds its cases.
"use strict";
(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const byId = (id) => document.getElementById(id);
  const numbers = (text) => text.split(" ").filter(Boolean).map(Number);

  const unfold = (open) => all("details").forEach((details) => { details.open = open; });
  byId("unfold")?.addEventListener("click", () => unfold(true));
  byId("fold")?.addEventListener("click", () => unfold(false));
  addEventListener("beforeprint", () => unfold(true));

  const graph = byId("graph");
  if (!graph) return;
  const vertices = all(".vertex", graph);
  document.addEventListener("mouseover", (event) => {
    const named = event.target.closest?.("[data-v]")?.dataset.v;
    vertices.forEach((vertex, v) => vertex.classList.toggle("pointed", String(v) === named));
  });

  const processes = all(".process[data-blue]");
  if (processes.length === 0) return;
  let process = processes[0];
  let taken = 0;

  function arrow(from, to, now) {
    const [[x1, y1], [x2, y2]] = [from, to].map((v) => numbers(vertices[v].dataset.at));
    const short = (Number(graph.dataset.radius) + 4) / Math.hypot(x2 - x1, y2 - y1);
    const ends = { x1, y1, x2: x2 - short * (x2 - x1), y2: y2 - short * (y2 - y1) };
    const line = document.createElementNS(graph.namespaceURI, "line");
    Object.entries(ends).forEach(([name, value]) => line.setAttribute(name, value));
    line.classList.toggle("now", now);
    return line;
  }

  function show(chosen, count) {
    all("li", process).forEach((turn) => turn.classList.remove("done", "now"));
    process = chosen;
    const turns = all("li", process);
    taken = Math.max(0, Math.min(count, turns.length));
    const within = new Set(numbers(process.dataset.within));
    const blue = new Set(numbers(process.dataset.blue));
    const current = turns[taken - 1];
    const arrows = [];
    for (const turn of turns.slice(0, taken)) {
      const [[forcer], forced] = [turn.dataset.forcer, turn.dataset.forced].map(numbers);
      forced.forEach((v) => blue.add(v));
      turn.classList.add(turn === current ? "now" : "done");
      if (forcer !== undefined && forcer !== forced[0]) {
        arrows.push(arrow(forcer, forced[0], turn === current));
      }
    }
    byId("arrows").replaceChildren(...arrows);
    const newest = current ? numbers(current.dataset.forced) : [];
    vertices.forEach((vertex, v) => {
      vertex.classList.toggle("outside", !within.has(v));
      vertex.classList.toggle("blue", blue.has(v));
      vertex.classList.toggle("now", newest.includes(v));
    });
    for (const edge of all(".edge", graph)) {
      edge.classList.toggle("outside", !numbers(edge.dataset.ends).every((v) => within.has(v)));
    }
    const state = `${blue.size} of ${within.size} vertices are blue`;
    byId("caption").textContent = `${current ? current.textContent : "At the start"}: ${state}`;
    byId("count").textContent = `${taken} / ${turns.length}`;
    byId("first").disabled = byId("back").disabled = taken === 0;
    byId("next").disabled = byId("last").disabled = taken === turns.length;
  }

  const moves = { first: () => 0, back: () => taken - 1, next: () => taken + 1, last: () => Infinity };
  const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last" };
  for (const [id, move] of Object.entries(moves)) {
    byId(id).addEventListener("click", () => show(process, move()));
  }
  document.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    show(process, moves[keys[event.key]]());
  });
  for (const list of processes) {
    all("li", list).forEach((turn, k) => turn.addEventListener("click", () => show(list, k + 1)));
  }
  for (const summary of all("summary")) {
    summary.addEventListener("click", () => {
      const own = summary.parentElement.querySelector(":scope > .process");
      if (own && !summary.parentElement.open) show(own, 0);
    });
  }
  byId("player").hidden = false;
  show(process, 0);
})();
