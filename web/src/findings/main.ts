/** Lights the open finding on the model. Without WebGL the page stays a plain list. */
import { Vector3 } from "three";
import { element } from "../manual/elements";
import type { Highlight, ModelData, Triple } from "../viewer/data";
import { loadModel } from "../viewer/model";
import { Viewer } from "../viewer/viewer";
import "./page.css";

/** What the pages in buildorder.report.findings embed. */
interface FindingsData {
  model: ModelData;
  findings: { severity: keyof typeof COLOURS; places: Place[]; captions: string[] }[];
  /** All are lit on the whole model too, as the changes of a revision are. */
  lit?: boolean;
}

interface Place {
  /** The one that is at fault first. */
  parts: number[];
  /** Nine numbers for each triangle of its faces. */
  corners: number[];
  point: Triple | null;
}

const COLOURS = { error: [0.85, 0.15, 0.15], warning: [0.95, 0.55, 0.05], note: [0.15, 0.45, 0.85] } satisfies Record<string, Triple>;
const CLICK_PIXELS = 4;

function markers(places: Place[]): NonNullable<Highlight["points"]> {
  return places.flatMap(({ point, parts }) => (point ? [{ at: point, part: parts[0] }] : []));
}

function lit(places: Place[], colour: Triple): Highlight {
  return {
    colour,
    parts: places.flatMap(({ parts, corners }) => (corners.length ? [] : parts.slice(0, 1))),
    patches: places.flatMap(({ parts, corners }) => (corners.length ? [{ part: parts[0], corners }] : [])),
    points: markers(places),
  };
}

function start(): void {
  const data: FindingsData = JSON.parse(element("data").textContent!);
  const cards = [...document.querySelectorAll<HTMLDetailsElement>(".finding")];
  const everything = data.model.parts.map((_, index) => index);
  const canvas = element<HTMLCanvasElement>("view");
  document.body.classList.add("live");
  const viewer = new Viewer(loadModel(data.model), canvas, { up: [0, 0, 1], placed: everything, moves: [] });
  const next = element("next-place");
  /** The open finding, and the one of its places that is zoomed to; -1 for all of them. */
  let [open, place] = [-1, -1];

  function draw(): void {
    const finding = data.findings[open];
    next.hidden = !finding || finding.places.length < 2 || !finding.captions.length;
    if (!finding) {
      const standing = data.findings.filter((each, index) => each.severity !== "note" && !cards[index].matches(".overruled"));
      const marked = standing.map((each) => ({ colour: COLOURS[each.severity], points: markers(each.places) }));
      const all = data.lit ? data.findings.map((each) => lit(each.places, COLOURS[each.severity])) : [];
      viewer.setDress({ fade: all.length > 0, highlights: data.lit ? all : marked });
      viewer.resetView();
      return;
    }
    const places = place < 0 ? finding.places : [finding.places[place]];
    const light = lit(places, COLOURS[finding.severity]);
    const others = places.flatMap(({ parts, corners }) => (corners.length ? [] : parts)).filter((part) => !light.parts!.includes(part));
    next.textContent = finding.captions[place + 1];
    const pale = light.colour.map((value) => 0.72 + 0.28 * value) as Triple;
    viewer.setDress({ fade: everything.length > 1 && places.some(({ parts }) => parts.length), highlights: [{ colour: pale, parts: others }, light] });
    const points = places.flatMap(({ corners }) => Array.from({ length: corners.length / 3 }, (_, row) => new Vector3().fromArray(corners, 3 * row)));
    if (light.parts!.length || points.length) viewer.zoomTo(light.parts!, points, 2.2);
    else viewer.resetView();
  }

  cards.forEach((card, index) =>
    card.addEventListener("toggle", () => {
      if (!card.open && index !== open) return;
      [open, place] = [card.open ? index : -1, -1];
      for (const other of cards) other.open &&= other === card;
      history.replaceState(null, "", card.open ? `#${card.id}` : "#");
      draw();
    }),
  );
  next.addEventListener("click", () => {
    place = ((place + 2) % (data.findings[open].places.length + 1)) - 1;
    draw();
  });
  element("whole").addEventListener("click", () => (open < 0 ? viewer.resetView() : (cards[open].open = false)));
  element("explode").hidden = everything.length < 2;
  element("explode").addEventListener("click", () => {
    viewer.setExploded(!viewer.exploded);
    element("explode").ariaPressed = String(viewer.exploded);
  });

  let pressed = [0, 0];
  canvas.addEventListener("pointerdown", (event) => (pressed = [event.clientX, event.clientY]));
  canvas.addEventListener("click", (event) => {
    const hit = Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) < CLICK_PIXELS && viewer.pick(event);
    const about = data.findings.flatMap(({ places }, index) => (hit && places.some(({ parts }) => parts.includes(hit.part)) ? [index] : []));
    const card = cards[about.find((index) => index > open) ?? about[0]];
    if (!card) return;
    card.open = true;
    card.scrollIntoView({ block: "nearest" });
  });

  draw();
  const linked = cards.find((card) => `#${card.id}` === location.hash);
  if (linked) linked.open = true;
}

try {
  start();
} catch (error) {
  document.body.classList.remove("live");
  element("no-3d").hidden = false;
  for (const card of document.querySelectorAll<HTMLDetailsElement>(".finding")) card.open = true;
  console.warn(error);
}
