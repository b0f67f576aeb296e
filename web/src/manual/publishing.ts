/** What buildorder.report.publishing asks of the page, to make a film of it. Pages go by their place among the sections. */
import type { Shot } from "../viewer/data";
import { secondsOf } from "../viewer/motion";
import type { Viewer } from "../viewer/viewer";
import type { Pictures } from "./pictures";

export function publishing(shots: Shot[], viewer: Viewer, pictures: Pictures) {
  return {
    seconds: (page: number) => (shots[page].moves.length ? secondsOf(shots[page]) : 0),
    /** As a data address. */
    frame: (page: number, time: number, size: [number, number]) => pictures.moment(shots[page], viewer.direction(shots[page]), time, size).toDataURL(),
  };
}
