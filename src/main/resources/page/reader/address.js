// Keeps the address and the reader's place the same.
/** @import {State, Stay} from "../common/types.js" */
import { useEffect, useLayoutEffect } from "preact/hooks";
import { addressHere, chosenBed, screenOf, unknownBed } from "../common/route.js";
import { update } from "../common/state.js";
import { EMPTY_HANDED } from "./deeds.js";
import { placeOf, queryOf } from "./place.js";

/** Browsers refuse an address that changes as fast as a held key turns the pages. */
const SETTLE_MS = 300;

/**
 * Goes to the place that the address names, and from then on writes the place into the address.
 * @param {State} state
 * @param {Stay} stay
 * @returns {boolean} whether the reader has got there
 */
export function useAddress(state, stay) {
  const { route, reader, view } = state;
  const screen = screenOf(state);
  // The last bed's stay is on the screen until the next has come. A place in an unknown bed is none in this one.
  const here = stay.id === chosenBed(state)?.id && unknownBed(state) === null;
  const arriving = here && route.query !== "";
  useLayoutEffect(() => {
    if (arriving) {
      const place = placeOf(screen, route.query);
      update({
        route: { ...route, query: "" },
        reader: { ...reader, ...EMPTY_HANDED, ...place.reader },
        view: { ...view, ...place.view },
      });
    }
  }, [route, arriving]);
  const query = queryOf(screen, reader, view);
  useEffect(() => {
    const before = location.hash;
    const address = addressHere(state, screen) + (query && `?${query}`);
    const write = () => location.hash === before && history.replaceState(null, "", address);
    const timer = here && !arriving ? setTimeout(write, SETTLE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [route, here, query]);
  return !arriving;
}
