// The ways in which EEG and trends can be shown.

/** @type {Record<string, string>} */
export const MONTAGES = {
  double_banana: "Double banana",
  transverse: "Transverse",
  average: "Average",
  recorded: "As recorded",
};

/** For each part of a view, in the order in which they are offered. */
export const CHOICES = {
  montage: Object.keys(MONTAGES),
  highPassHz: [0, 0.1, 0.3, 0.5, 1, 1.6, 3, 5],
  lowPassHz: [15, 30, 35, 50, 70, 100, 0],
  notchHz: [0, 50, 60],
  gain: [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 300],
  seconds: [2, 5, 10, 15, 20, 30, 60],
};

export const TREND_HOURS = [1, 2, 4, 8, 12, 24];
