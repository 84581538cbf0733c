// What the user does, as requests. The server holds the project; this holds only what is on view.

import * as grid from "./grid.js";
import { morph } from "./morph.js";
import { ask, download, enqueue, isFollowed, seen, showProgress, toast, withSeen } from "./requests.js";

const $ = (id) => document.getElementById(id);
const view = {
  at: "", // the selected cell
  places: {}, // the same, for each sheet that was visited
  marks: [],
  pane: "review",
  typing: null, // a field's id and text, until they are sent
  ...JSON.parse(sessionStorage.getItem("view")),
};
const remember = () => sessionStorage.setItem("view", JSON.stringify(view));
const isBeingTyped = (input) => input.id === view.typing?.id;
const here = () => `?at=${encodeURIComponent(view.at)}`;
let isStale = false; // the page is behind the server, or shows another part of the sheet
let mustReveal = false; // the selected cell is yet to be scrolled into view
let hasQuit = false;
let stopPreviewProgress = () => {};

// Showing

/** In its turn. The last job of a run brings the page up to date, if none before it has. */
function run(activity, job) {
  enqueue(activity, async () => {
    try {
      await job();
    } catch (error) {
      if (!hasQuit) throw error;
    } finally {
      if (isStale && !isFollowed() && !hasQuit) await show(await ask(`/view${here()}`));
    }
  });
}

async function show(response) {
  const html = await response.text();
  isStale = isFollowed();
  if (isStale || hasQuit) return;
  const [focused, verdict] = [document.activeElement, $("verdict")?.textContent];
  const wasInGrid = focused.matches("#grid td");
  morph($("app"), html, isBeingTyped);
  seen.version = $("app").dataset.version;
  view.at = $("grid")?.dataset.at ?? "";
  decorate();
  const cell = grid.find(view.at);
  if (mustReveal) cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (mustReveal) revealSpot();
  mustReveal = false;
  if (wasInGrid) cell?.focus({ preventScroll: true });
  else if (!focused.isConnected) $(`tab-${view.pane}`)?.focus();
  if ($("verdict")?.textContent !== verdict) $("spoken").textContent = $("verdict")?.textContent ?? "";
}

function decorate() {
  const cell = grid.find(view.at);
  if (cell) grid.select(cell);
  grid.mark(view.marks);
  $("work")?.setAttribute("data-pane", view.pane);
  for (const tab of document.querySelectorAll("[role=tab]")) {
    const isShown = tab.dataset.pane === view.pane;
    tab.ariaSelected = String(isShown);
    tab.tabIndex = isShown ? 0 : -1;
    $(`pane-${tab.dataset.pane}`).classList.toggle("shown", isShown);
  }
  if (view.pane === "preview" || !$("preview")) loadPreview($("preview"));
  remember();
}

function loadPreview(frame) {
  if (frame && frame.loaded === frame.dataset.source) return;
  stopPreviewProgress();
  if (!frame) return;
  const top = frame.contentWindow?.scrollY ?? 0;
  stopPreviewProgress = showProgress("Making the preview");
  frame.onload = () => {
    stopPreviewProgress();
    fitPreview();
    frame.contentWindow.scrollTo(0, top);
  };
  frame.loaded = frame.dataset.source;
  frame.contentWindow.location.replace(frame.loaded); // unlike src, it adds nothing to the history
}

function fitPreview() {
  const page = $("preview")?.contentDocument?.documentElement;
  if (page && $("preview").clientWidth) page.style.zoom = Math.min($("preview").clientWidth / 860, 1);
}

function refresh({ reveal = false } = {}) {
  mustReveal ||= reveal;
  run("Loading", () => (isStale = true));
}

function goTo(address, { focus = false } = {}) {
  const cell = grid.find(address);
  for (const ranged of document.querySelectorAll(".ranged")) ranged.classList.remove("ranged");
  view.places[grid.sheetName()] = view.at;
  view.at = cell ? grid.addressOf(cell) : address;
  if (!cell) return refresh({ reveal: true });
  grid.select(cell);
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (focus) cell.focus({ preventScroll: true });
  remember();
  run("Loading", inspect);
}

async function inspect() {
  if (isStale || isFollowed()) return;
  const html = await (await ask(`/cell${here()}`)).text();
  if (!isFollowed()) morph($("inspector"), html, isBeingTyped);
  revealSpot();
}

/** The selected cell, in the picture of a PDF's page. */
const revealSpot = () => $("spot")?.scrollIntoView({ block: "nearest", inline: "nearest" });
document.addEventListener("load", ({ target }) => target.matches?.("#paper img") && revealSpot(), true);

function point(marks, address = marks[0]) {
  view.marks = marks;
  grid.mark(marks);
  if (address) goTo(address);
}

function showPane(pane) {
  view.pane = pane;
  decorate();
  fitPreview();
}

// Changing

function change(url, body, activity = "Judging") {
  toast("");
  run(activity, async () => show(await ask(withSeen(`${url}${here()}${isFollowed() ? "&followed" : ""}`), body)));
}

function send(form, button) {
  if (form.contains($(view.typing?.id))) view.typing = null;
  remember();
  change(form.getAttribute("action"), new URLSearchParams(new FormData(form, button)));
}

function upload(files) {
  if (!files.length) return;
  const body = new FormData();
  const hasRecord = files.some((file) => /\.json$/i.test(file.name));
  for (const file of files) {
    // One byte past the limit is enough to be refused in the command line's words.
    const most = /\.json$/i.test(file.name) ? file.size : +$("picker").dataset.largest + 1;
    body.append("files", file.size > most ? file.slice(0, most) : file, file.name);
  }
  if (!files.every((file) => file.type.startsWith("image/"))) {
    Object.assign(view, { marks: [], pane: hasRecord ? "retest" : "review" });
  }
  change("/change/files", body, "Reading and judging");
}

/** It does not wait for its turn, which may come only after a long judgement. */
async function quit() {
  try {
    const html = await (await ask("/quit", new URLSearchParams())).text();
    hasQuit = true;
    sessionStorage.clear();
    morph($("app"), html, () => false);
  } catch (error) {
    toast(error.message);
  }
}

/** A click with Shift offers to leave out the cells from the selected one to this. */
function offerRange(corner) {
  const corners = [grid.find(view.at) ?? corner, corner];
  const [rows, columns] = ["r", "c"].map((key) => corners.map((c) => +c.dataset[key]).sort((a, b) => a - b));
  const letter = (column) => $("grid").tHead.rows[0].cells[column - firstColumn() + 1].textContent;
  for (const { dataset, classList } of $("grid").querySelectorAll("td")) {
    const isInside = [[rows, dataset.r], [columns, dataset.c]].every(([[low, high], at]) => low <= at && at <= high);
    classList.toggle("ranged", isInside);
  }
  const range = `${letter(columns[0])}${rows[0]}:${letter(columns[1])}${rows[1]}`;
  const form = $("range-leaver");
  form.elements[0].value = `${grid.sheetName()}!${range}`;
  form.querySelector("button").textContent = range;
  form.hidden = false;
}

const firstColumn = () => +$("grid").querySelector("td").dataset.c;

const ACTIONS = {
  pick(button) {
    $("picker").accept = button.dataset.accept ?? "";
    $("picker").click();
  },
  quit: () => ($("app").dataset.chosen ? $("quitting").showModal() : quit()),
  /** A button of type submit would also be pressed by Enter in any field of its form. */
  submit({ form, name, value }) {
    view.typing = null;
    change(form.getAttribute("action"), new URLSearchParams([...new FormData(form), [name, value]]));
  },
  "quit-now": quit,
  "close-toast": () => toast(""),
};

// Listening

document.addEventListener("click", (event) => {
  const target = event.target.closest("button, a[download], summary, #grid td");
  if (!target) return;
  const { do: action, goto, marks, sheet, pane } = target.dataset;
  if (target.matches("td") && event.shiftKey) run("Loading", () => offerRange(target));
  else if (target.matches("td")) goTo(grid.addressOf(target), { focus: true });
  else if (target.matches("a")) {
    event.preventDefault();
    run("Judging", () => download(target));
  } else if (target.matches("summary")) {
    const result = target.parentElement;
    point(result.open ? [] : JSON.parse(result.dataset.marks));
  } else if (action) ACTIONS[action](target);
  else if (marks) point(JSON.parse(marks), goto);
  else if (goto && target.closest(".pager, .result")) goTo(goto);
  else if (goto) point([goto]);
  else if (sheet) goTo(view.places[sheet] ?? `${sheet}!A1`);
  else if (pane) showPane(pane);
});

document.addEventListener("input", ({ target }) => {
  if (!target.form || !target.matches("input:not([type])")) return;
  view.typing = { id: target.id, text: target.value };
  remember();
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const [name, top, left] = (event.target.id ?? "").split("-");
  if (name !== "typed" || !/\t|\n./.test(text)) return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(event.target.form));
  for (const [key, value] of Object.entries({ top, left, pasted: text })) body.append(key, value);
  view.typing = null;
  change("/change/type", body);
});

document.addEventListener("focusout", ({ target }) => {
  if (isBeingTyped(target) && target.value === target.defaultValue) view.typing = null;
});

document.addEventListener("change", ({ target }) => {
  if (target.id === "picker") {
    upload([...target.files]);
    target.value = "";
  } else if (target.form) send(target.form);
});

document.addEventListener("submit", (event) => {
  if (event.target.method === "dialog") return;
  event.preventDefault();
  // Enter in a field has sent its change already.
  if (event.submitter) send(event.target, event.submitter);
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (target.matches("#grid td")) {
    const from = grid.find(view.at) ?? target;
    const next = grid.step(from, event);
    if (next) goTo(next, { focus: true });
    else if (key === "Enter") {
      run("Loading", async () => {
        await inspect();
        ($("column-name") ?? $("inspector").querySelector("select, button:enabled"))?.focus();
      });
    } else return;
  } else if (target.matches("[role=tab]") && /^Arrow(Left|Right)$/.test(key)) {
    const tab = key === "ArrowLeft" ? target.previousElementSibling : target.nextElementSibling;
    tab?.click();
    tab?.focus();
  } else if (key === "Escape" && target.closest("#inspector")) grid.find(view.at)?.focus();
  else if (key === "Enter" && target.id === "jump") {
    goTo(`${grid.sheetName()}!${target.value.replace(/[^a-z\d]/gi, "").toUpperCase()}`);
  } else return;
  event.preventDefault();
});

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", ({ relatedTarget }) => {
  if (!relatedTarget) document.body.classList.remove("dragging");
});
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  upload([...event.dataTransfer.files]);
});

/** Another tab may have changed the project. */
function catchUp() {
  if (!document.hidden && !hasQuit) refresh();
}
seen.onOutdated = catchUp;
document.addEventListener("visibilitychange", catchUp);
window.addEventListener("resize", fitPreview);

// Starting, also after a reload

history.replaceState(null, "", "/"); // the token has become a cookie
if (view.at) refresh({ reveal: true });
else view.at = $("grid")?.dataset.at ?? "";
decorate();
run("Loading", async () => {
  if (isStale && view.typing) await show(await ask(`/view${here()}`));
  const field = $(view.typing?.id);
  if (!field?.form) return void (view.typing = null);
  field.value = view.typing.text;
  send(field.form);
});
