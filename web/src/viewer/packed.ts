import { unzlibSync } from "three/addons/libs/fflate.module.js";

/** The bytes of an array that a page holds compressed, as base 64. */
export function unpacked(text: string): ArrayBuffer {
  const letters = atob(text);
  const packed = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) packed[i] = letters.charCodeAt(i);
  const bytes = unzlibSync(packed);
  return (bytes.byteLength === bytes.buffer.byteLength ? bytes : bytes.slice()).buffer as ArrayBuffer;
}
