/** Turns the plain document into an animated manual. Without WebGL it stays a plain document. */
import { loadModel } from "../viewer/model";
import { Viewer } from "../viewer/viewer";
import { startControls } from "./controls";
import type { ManualData } from "./data";
import { element } from "./elements";
import { illustrateParts, illustratePrint } from "./illustrate";
import { startPager } from "./pager";
import { Pictures } from "./pictures";
import "./styles/document.css";
import "./styles/screen.css";
import "./styles/print.css";

function start(): void {
  const data: ManualData = JSON.parse(element("scene").textContent!);
  const shots = [data.finished, ...data.pages, data.finished];
  const sections = [...document.querySelectorAll<HTMLElement>(".page")];
  const model = loadModel(data.model);
  const viewer = new Viewer(model, element("view"), data.finished);
  const pictures = new Pictures(model);

  document.body.classList.add("live");
  startControls(viewer);
  illustrateParts(data, pictures);
  illustratePrint(sections, shots, viewer, pictures);
  element("print").addEventListener("click", () => print());
  startPager(sections, (page, cut) => {
    const shot = shots[page];
    viewer.show(shot, cut);
    element("stage").ariaBusy = "true";
    element("player").hidden = !shot.moves.length;
    element("inset").replaceChildren(...pictures.inset(shot, viewer.direction(shot)));
  });
}

try {
  start();
} catch (error) {
  document.body.classList.remove("live");
  element("no-3d").hidden = false;
  console.warn(error);
}
