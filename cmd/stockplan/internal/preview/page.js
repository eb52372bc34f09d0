// Keeps the page up to date. The server makes all the HTML; this script only puts the parts that changed in place.
"use strict";

const parts = [...document.querySelectorAll("[data-part]")];
const lostNotice = document.querySelector(".preview-lost");
let request = new AbortController();

async function follow() {
  for (;;) {
    request = new AbortController();
    const query = new URLSearchParams(location.search);
    for (const part of parts) query.set("has." + part.dataset.part, part.dataset.tag);
    try {
      const response = await fetch("/news?" + query, { signal: request.signal });
      show(await response.json());
      lostNotice.hidden = true;
    } catch (error) {
      if (error.name === "AbortError") continue; // the reader has asked something else
      lostNotice.textContent = "stockplan has stopped, so this page is no longer renewed.";
      lostNotice.hidden = false;
      await new Promise((resume) => setTimeout(resume, 1000));
    }
  }
}

function show(news) {
  const changed = parts.filter((part) => part.dataset.part in news.parts);
  if (changed.length === 0) return;
  if ("document" in news.parts) document.title = news.title;
  const restoreScroll = holdScroll();
  for (const part of changed) {
    const restorers = [holdFolds(part), holdTables(part), holdTyping(part)];
    part.innerHTML = news.parts[part.dataset.part].html;
    part.dataset.tag = news.parts[part.dataset.part].tag;
    for (const restore of restorers) restore();
  }
  restoreScroll();
}

// holdScroll keeps the part that is being read where it is, whatever appears or goes above it.
function holdScroll() {
  const read = [...document.querySelectorAll(".preview-sheet > *")].findLast((part) => {
    const box = part.getBoundingClientRect();
    return box.height > 0 && box.top < 0;
  });
  const top = read?.getBoundingClientRect().top;
  return () => {
    if (read?.offsetHeight) scrollBy(0, read.getBoundingClientRect().top - top);
  };
}

// foldsIn names each fold by its heading, and by how many before it have the same heading.
function foldsIn(part) {
  const counts = new Map();
  return new Map([...part.querySelectorAll("details")].map((fold) => {
    const heading = fold.querySelector("summary").textContent;
    counts.set(heading, (counts.get(heading) ?? 0) + 1);
    return [counts.get(heading) + " " + heading, fold];
  }));
}

function holdFolds(part) {
  const before = foldsIn(part);
  return () => foldsIn(part).forEach((fold, name) => (fold.open = before.get(name)?.open ?? fold.open));
}

// holdTables keeps how far each wide table is scrolled sideways.
function holdTables(part) {
  const before = [...part.querySelectorAll(".scroll")].map((table) => table.scrollLeft);
  return () => part.querySelectorAll(".scroll").forEach((table, i) => (table.scrollLeft = before[i] ?? 0));
}

// holdTyping keeps what the reader has typed but not yet run, and the cursor.
function holdTyping(part) {
  const before = new Map([...part.querySelectorAll("label input")].map((input) => [input.name, input]));
  const focused = document.activeElement;
  return () => {
    for (const input of part.querySelectorAll("label input")) {
      const old = before.get(input.name);
      if (!old) continue;
      input.value = old.value;
      if (old !== focused) continue;
      input.focus({ preventScroll: true });
      input.setSelectionRange(old.selectionStart, old.selectionEnd);
    }
  };
}

// A what-if changes the address without loading the page again, so that the reader keeps their place.
document.addEventListener("submit", (event) => {
  event.preventDefault();
  const given = [...new FormData(event.target)].filter(([, value]) => value.trim() !== "");
  history.pushState(null, "", given.length > 0 ? "/?" + new URLSearchParams(given) : "/");
  request.abort();
});

addEventListener("popstate", () => {
  const query = new URLSearchParams(location.search);
  for (const input of document.querySelectorAll("label input")) input.value = query.get(input.name) ?? "";
  request.abort();
});

follow();
