// Signing in and out. The form is part of the page, since loading another would lose the right to sound.
/** @import {Session} from "../common/types.js" */
import { useState } from "preact/hooks";
import { ask, post, reasonOf } from "../common/api.js";
import { html } from "../common/html.js";
import { Cancel, closeDialog, Dialog, Form } from "../common/parts.js";
import { toast, update } from "../common/state.js";

const PATH = "page/session";

export async function refreshSession() {
  update({ session: await ask(PATH) });
}

/** Loading the page anew leaves nothing of the patients in it. */
const signOut = () =>
  ask(PATH, { method: "DELETE" }).then(
    () => location.reload(),
    (failure) => toast(`${reasonOf(failure)} You are still signed in.`),
  );

/**
 * @param {string} name
 * @param {string} label
 * @param {object} more
 */
const field = (name, label, more) =>
  html`<input
    key=${name}
    id=${name}
    name=${name}
    placeholder=${label}
    aria-label=${label}
    required
    ...${more}
  />`;

/** @param {{session: Session}} props */
export function SignIn({ session: { users, token } }) {
  const [byToken, setByToken] = useState(!users);
  const [{ waiting, problem }, setOutcome] = useState({ waiting: false, problem: "" });
  async function send(/** @type {Record<string, string>} */ fields) {
    setOutcome({ waiting: true, problem: "" });
    try {
      await post(PATH, fields);
      await refreshSession();
      closeDialog();
    } catch (failure) {
      setOutcome({ waiting: false, problem: reasonOf(failure) });
    }
  }
  const fields = byToken
    ? [field("token", "Access token", { type: "password", autofocus: true })]
    : [
        field("name", "Name", { autocomplete: "username", autocapitalize: "none", autofocus: true }),
        field("password", "Password", { type: "password", autocomplete: "current-password" }),
      ];
  const otherWay = html`<button id="other-way" type="button" onClick=${() => setByToken(!byToken)}>
    ${byToken ? "Use a name and password" : "Use the access token"}
  </button>`;
  return html`<${Form} id="sign-in" onSend=${send}>
    ${fields}
    <button class="primary" disabled=${waiting}>Sign in</button>
    ${users && token && otherWay}
    ${!users && html`<p class="muted">Open the address that Ictus printed, or enter its token.</p>`}
    <p id="problem" class="warning" role="alert">${problem}</p>
  <//>`;
}

/** @param {{session: Session}} props */
export const UserDialog = ({ session }) =>
  html`<${Dialog} id="user-dialog" title="Signed in as ${session.user} (${session.role})">
    ${
      session.users &&
      html`<p>Someone else can take over this screen. Its alarms go on meanwhile.</p>
        <${SignIn} session=${session} />`
    }
    <p class="warning">Once you sign out, this screen shows and sounds no alarm.</p>
    <div class="actions"><${Cancel} /><button id="sign-out" onClick=${signOut}>Sign out</button></div>
  <//>`;
