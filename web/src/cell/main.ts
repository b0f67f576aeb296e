/** cell.html. The fragment #t=12.5 opens it at that second. */
import { element } from "../viewer/elements";
import "./page.css";
import { CellPlayer } from "./player";

const place = document.getElementById("view")!;
const rows = [...document.querySelectorAll<HTMLElement>(".cell-steps li")];
/** The rows' times are rounded, so a jump lands just inside its step. */
const startOf = (row: HTMLElement) => Number(row.dataset.start) + 0.01;

try {
  const player = new CellPlayer(place);
  player.onTime = (seconds) => {
    const current = rows.filter((row) => startOf(row) <= seconds).pop() ?? rows[0];
    for (const row of rows) row.ariaCurrent = String(row === current);
  };
  player.show(JSON.parse(document.getElementById("data")!.textContent!));
  for (const row of rows) {
    row.querySelector("button")!.addEventListener("click", () => {
      player.seek(startOf(row));
      player.play();
    });
  }
  player.seek(Number(new URLSearchParams(location.hash.slice(1)).get("t")) || 0);
} catch (error) {
  element("p", place, "note", `The 3D view cannot be shown (${(error as Error).message}). The joint values are in trajectories.csv.`);
}
