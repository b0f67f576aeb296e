/** removal.html and nests.html. A button of the text chooses a shot; a route's shots also play in turn. */
import { element } from "../viewer/elements";
import type { Reel } from "./data";
import { Player } from "./player";
import "./style.css";

const SHOT_SECONDS = 1.6;

function start(place: HTMLElement, reel: Reel): void {
  const player = new Player(place, reel);
  const buttons = [...document.querySelectorAll<HTMLElement>("[data-shot]")];
  const bar = element("div", place, "transport");
  const play = Object.assign(element("button", bar, "", "Play"), { type: "button" });
  const slider = Object.assign(element("input", bar), { type: "range", min: "0", max: String(reel.shots.length - 1), step: "any", ariaLabel: "Place in the route" });
  bar.hidden = Boolean(reel.still);
  let [shown, time, frame] = [-1, 0, 0];

  function go(to: number): void {
    time = Math.min(to, reel.shots.length - 1);
    if (Math.floor(time) !== shown) {
      shown = Math.floor(time);
      player.show(reel.shots[shown]);
      for (const button of buttons) button.ariaCurrent = String(Number(button.dataset.shot) === shown);
      if (frame) document.querySelector(`:not(.fault)[data-shot="${shown}"]`)?.scrollIntoView({ block: "nearest" });
    }
    player.seek(time % 1);
    slider.value = String(time);
  }

  function stop(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    play.textContent = "Play";
  }

  function run(since: number): void {
    frame = requestAnimationFrame((now) => {
      go(time + Math.min(Math.max(now - since, 0) / 1000, 0.25) / SHOT_SECONDS);
      if (time < reel.shots.length - 1) run(now);
      else stop();
    });
  }

  play.onclick = () => {
    if (frame) return stop();
    if (time >= reel.shots.length - 1) go(0);
    play.textContent = "Pause";
    run(performance.now());
  };
  slider.oninput = () => {
    stop();
    go(Number(slider.value));
  };
  for (const button of buttons) {
    button.onclick = () => {
      stop();
      go(Number(button.dataset.shot));
    };
  }
  const asked = Number(location.hash.slice(1) || NaN);
  go(asked >= 0 ? asked : reel.start);
}

const place = document.getElementById("view")!;
try {
  start(place, JSON.parse(document.getElementById("data")!.textContent!));
} catch (error) {
  element("p", place, "note", `The 3D view cannot be shown (${(error as Error).message}).`);
}
