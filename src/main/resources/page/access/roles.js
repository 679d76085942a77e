// What the person at the screen may do. The monitor decides; the page only spares them the refusal.
/** @import {Role, Session} from "../common/types.js" */

const RANKS = ["viewer", "responder", "admin"];

/**
 * @param {?Session} session
 * @param {Role} needed
 */
export const may = (session, needed) =>
  !session?.role || RANKS.indexOf(session.role) >= RANKS.indexOf(needed);

/**
 * The props of a control that needs a role: none if the person has it.
 * @param {?Session} session
 * @param {Role} needed
 */
export const lock = (session, needed) =>
  may(session, needed)
    ? {}
    : { disabled: true, title: `This needs the role “${needed}”. Yours is “${session?.role}”.` };
