/** Turns the plain document into an animated manual. Without WebGL it stays a plain document. */
import { loadModel } from "../viewer/model";
import { Viewer } from "../viewer/viewer";
import { startControls } from "./controls";
import { type ManualData, shotsOf, type Words } from "./data";
import { element } from "./elements";
import { startFinder } from "./finder";
import { illustrateParts, illustratePrint } from "./illustrate";
import { startPager } from "./pager";
import { Pictures } from "./pictures";
import { publishing } from "./publishing";
import "./styles/document.css";
import "./styles/screen.css";
import "./styles/print.css";

const INSET_DELAY_MS = 80;

function start(): void {
  const data: ManualData = JSON.parse(element("scene").textContent!);
  const words: Words = JSON.parse(element("words").textContent!);
  const sections = [...document.querySelectorAll<HTMLElement>(".page")];
  const shots = shotsOf(data, sections);
  const model = loadModel(data.model);
  const viewer = new Viewer(model, element("view"), data.finished);
  const pictures = new Pictures(model, words.insets);

  document.body.classList.add("live");
  startControls(viewer, words.player);
  startFinder(sections, words);
  illustrateParts(data, pictures);
  illustratePrint(sections, shots, viewer, pictures);
  Object.assign(window, { publishing: publishing(shots, viewer, pictures) });
  element("print").addEventListener("click", () => print());
  let pending = 0;
  startPager(sections, words, (page, cut) => {
    const shot = shots[page];
    viewer.show(shot, cut);
    element("stage").ariaBusy = "true";
    element("player").hidden = !shot.moves.length;
    // Pages that are only passed through get no insets.
    element("inset").replaceChildren();
    clearTimeout(pending);
    pending = setTimeout(() => {
      const { clientWidth, clientHeight } = element("view");
      element("inset").replaceChildren(pictures.insets(shot, viewer.direction(shot), clientWidth / clientHeight));
    }, INSET_DELAY_MS);
  });
}

try {
  start();
} catch (error) {
  document.body.classList.remove("live");
  element("no-3d").hidden = false;
  console.warn(error);
}
