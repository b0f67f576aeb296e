/** stress.html. */
import { element } from "../viewer/elements";
import { StressView } from "./view";

const place = document.getElementById("view")!;
try {
  new StressView(place).show(JSON.parse(document.getElementById("data")!.textContent!));
} catch (error) {
  element("p", place, "note", `The 3D view cannot be shown (${(error as Error).message}). Open stress.vtu in ParaView.`);
}
