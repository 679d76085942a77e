// Markup as a template literal. Whatever is put into it stays text.
import htm from "htm";
import { h } from "preact";

export const html = htm.bind(h);
