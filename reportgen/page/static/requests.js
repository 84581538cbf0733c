// Requests go one at a time and in order, so a download always follows the change before it.

const SHOWN_AFTER_MS = 350;
const GONE = "reportgen is no longer running. Start it again, and use the page that it opens.";
const UNSENT = "The files could not be sent. Add files, not folders, and check that reportgen is running.";
let queue = Promise.resolve();
let waiting = 0;
/** The version of the project that this page has seen, and what to do when it is outdated. */
export const seen = { version: document.getElementById("app").dataset.version, onOutdated() {} };
export const withSeen = (url) => `${url}${url.includes("?") ? "&" : "?"}seen=${seen.version}`;

export function toast(text) {
  const box = document.getElementById("toast");
  box.firstElementChild.textContent = text;
  box.hidden = !text;
}

/** Whether another request is waiting behind the one that runs. */
export const isFollowed = () => waiting > 1;

/** Runs `job` in its turn. If it takes long, the page says what it is and counts the seconds. */
export function enqueue(activity, job) {
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    const stop = showProgress(activity);
    try {
      await job();
    } catch (error) {
      toast(error.message);
    } finally {
      stop();
      waiting -= 1;
      document.body.setAttribute("aria-busy", String(waiting > 0));
    }
  });
}

export function showProgress(activity) {
  const box = document.getElementById("progress");
  const line = document.createElement("p");
  const start = Date.now();
  const timer = setInterval(() => {
    const seconds = Math.floor((Date.now() - start) / 1000);
    line.textContent = `${activity}…${seconds ? ` ${seconds} s` : ""}`;
    if (!line.isConnected) box.append(line);
  }, SHOWN_AFTER_MS);
  return () => {
    clearInterval(timer);
    line.remove();
  };
}

export async function ask(url, body) {
  const response = await fetch(url, body ? { method: "POST", body } : {}).catch(() => {
    throw new Error(body instanceof FormData ? UNSENT : GONE);
  });
  seen.version = response.headers.get("X-Version") ?? seen.version;
  if (response.status === 409) seen.onOutdated();
  if (!response.ok) {
    const isPlain = response.headers.get("Content-Type")?.startsWith("text/plain");
    throw new Error(isPlain ? await response.text() : `reportgen answered ${response.status}.`);
  }
  return response;
}

/** Returns at once: a long PDF leaves the page usable. */
export function download(link) {
  if (link.ariaDisabled) return;
  const stop = showProgress("Laying out the document");
  link.ariaDisabled = "true";
  save(link.href)
    .catch((error) => toast(error.message))
    .finally(() => {
      stop();
      link.ariaDisabled = null;
    });
}

async function save(url) {
  const response = await ask(withSeen(url));
  const { name, notes } = JSON.parse(response.headers.get("X-Download"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  toast(notes.join("\n"));
}
