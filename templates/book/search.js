// Search. The index is loaded as a script when it is first needed, which also works from file://.
{
  const SHOWN = 30;
  const WEIGHTS = { title: 10, tags: 6, text: 3, page: 2, solution: 1 };
  const dialog = document.querySelector("dialog.search");
  const [input, status, list] = ["input", "[role=status]", "ol"].map((part) => dialog.querySelector(part));
  let records;

  // Case, accents and maths alphabets do not count. Offsets are kept, for marking the matches.
  const fold = (text) =>
    text.replace(/[^\0-\x7f]/gu, (sign) => sign.normalize("NFKD")[0].padEnd(sign.length)).toLowerCase();
  const wordsOf = (text) => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  // A word matches from its start, except in scripts that are written without spaces.
  const patternOf = (word) => (/^[a-z0-9]/.test(word) ? `(?<![a-z0-9])${word}` : word);

  function open() {
    dialog.showModal();
    input.select();
    if (document.querySelector("script[src$='search-index.js']")) return;
    const script = Object.assign(document.createElement("script"), { src: "assets/search-index.js" });
    script.onload = () => {
      records = window.searchIndex.map((record) => {
        const fields = Object.entries(WEIGHTS).map(([name, weight]) => [fold(record[name]), weight]);
        return { ...record, fields };
      });
      search();
    };
    script.onerror = () => {
      script.remove();
      status.textContent = "The index could not be loaded.";
    };
    document.head.append(script);
  }

  function search() {
    if (!records) return;
    const words = wordsOf(input.value);
    const patterns = words.map((word) => new RegExp(patternOf(word)));
    const score = ({ fields }) => {
      const each = patterns.map((pattern) => fields.find(([text]) => pattern.test(text))?.[1] ?? 0);
      return each.includes(0) ? 0 : each.reduce((sum, weight) => sum + weight, 0);
    };
    const found = records.map((record) => [score(record), record]).filter(([score]) => score);
    found.sort(([a], [b]) => b - a);
    const any = new RegExp(words.map(patternOf).join("|"), "g");
    list.replaceChildren(...found.slice(0, SHOWN).map(([, record]) => result(record, any)));
    const count = found.length === 1 ? "1 result" : `${found.length || "No"} results`;
    status.textContent = !words.length ? "" : found.length > SHOWN ? `The best ${SHOWN} of ${count}` : count;
  }

  function element(name, ...children) {
    const made = document.createElement(name);
    made.append(...children);
    return made;
  }

  function marked(text, any) {
    let done = 0;
    const pieces = [...fold(text).matchAll(any)].flatMap(({ index, 0: word }) => {
      const before = text.slice(done, index);
      done = index + word.length;
      return [before, element("mark", text.slice(index, done))];
    });
    return [...pieces, text.slice(done)];
  }

  function result({ url, page, title, tags, text }, any) {
    const first = fold(text).search(any);
    const start = first > 60 ? text.indexOf(" ", first - 60) + 1 : 0;
    const from = start > first ? Math.max(first, 0) : start;
    const excerpt = (from ? "… " : "") + text.slice(from, from + 220);
    const isHidden = first < 0 && fold(`${title} ${tags} ${page}`).search(any) < 0;
    const where = [page !== title && page, isHidden && "in the solution"].filter(Boolean).join(" · ");
    const link = element("a", element("strong", ...marked(title, any)), element("small", where));
    link.append(element("span", ...marked(excerpt, any)));
    link.href = url;
    return element("li", link);
  }

  document.querySelector(".find").onclick = open;
  input.oninput = search;
  dialog.onclick = ({ target }) => (target === dialog || target.closest("a")) && dialog.close();
  dialog.onkeydown = (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(document.activeElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === input && !event.isComposing) stops[1]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  };
  document.addEventListener("keydown", (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    const isShortcut = isCommand ? event.key === "k" : event.key === "/" && !event.target.matches("input");
    if (isShortcut && !dialog.open) {
      event.preventDefault();
      open();
    }
  });
}
