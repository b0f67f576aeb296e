/** The buttons that lie over the 3D view. */
import type { Viewer } from "../viewer/viewer";
import type { Words } from "./data";
import { element } from "./elements";
import { bindKeys } from "./keys";

export function startControls(viewer: Viewer, labels: Words["player"]): void {
  const [stage, play, explode, ghost, reset] = ["stage", "play", "explode", "ghost", "reset"].map((id) => element(id));
  const time = element<HTMLInputElement>("time");

  play.addEventListener("click", () => (viewer.playing ? viewer.seek(viewer.time) : viewer.play()));
  explode.addEventListener("click", () => viewer.setExploded(!viewer.exploded));
  ghost.addEventListener("click", () => viewer.setSeeThrough(!viewer.seeThrough));
  reset.addEventListener("click", () => viewer.resetView());
  time.addEventListener("input", () => viewer.seek(time.valueAsNumber));
  bindKeys({ " ": () => play.click(), e: () => explode.click(), x: () => ghost.click(), r: () => reset.click() });

  viewer.onFrame = () => {
    const state = viewer.playing ? "pause" : viewer.time === 1 ? "replay" : "play";
    play.dataset.state = state;
    play.ariaLabel = labels[state];
    explode.ariaPressed = String(viewer.exploded);
    ghost.ariaPressed = String(viewer.seeThrough);
    time.valueAsNumber = viewer.time;
    time.style.setProperty("--done", String(viewer.time));
    stage.ariaBusy = String(!viewer.idle);
  };
}
