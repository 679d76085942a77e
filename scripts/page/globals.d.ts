// uPlot comes from the jar as a plain script. This gives the type checker its types.
import library = require("uplot");

export = library;
export as namespace uPlot;
