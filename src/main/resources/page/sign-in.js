// Trades the access token for a cookie. Only this file is served before signing in, so it imports nothing.
const token = /** @type {HTMLInputElement} */ (document.getElementById("token"));
const problem = /** @type {HTMLElement} */ (document.getElementById("problem"));

document.getElementById("sign-in")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const headers = { Authorization: `Bearer ${token.value}` };
    const answer = await fetch("page/session", { method: "POST", headers });
    if (answer.ok) {
      location.reload();
    } else {
      problem.textContent = "That is not this monitor's ICTUS_HTTP_TOKEN.";
    }
  } catch {
    problem.textContent = "The monitor does not answer.";
  }
});
