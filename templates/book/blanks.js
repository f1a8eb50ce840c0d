// Try-it-first blanks. They take whole numbers only; what is not one is "unread", never wrong.
{
  // The same for every polynomial, so that the boxes do not give its degree away.
  const FIRST_BOXES = 4;
  const MOST_BOXES = 40;
  const MESSAGES = {
    right: "✓ Right",
    wrong: "✗ Not yet",
    unread: { number: "Type one whole number.", polynomial: "Type a whole number in each box." },
  };
  const UNREAD_LIST = "Type whole numbers, with commas between them.";

  const tidy = (text) => text.normalize("NFKC").replace(/[‐-―−]/g, "-").trim();

  // A BigInt, or null. A count may be typed as a power, as in 11^2.
  function number(text) {
    if (/[²³¹⁰-⁹]/.test(text)) return null;
    const [, sign, base, exponent] = tidy(text).match(/^([+-]?)\s*(\d+)(?:\s*(?:\^|\*\*)\s*(\d{1,4}))?$/) ?? [];
    if (!base || (exponent && base.length > 20)) return null;
    return (sign === "-" ? -1n : 1n) * BigInt(base) ** BigInt(exponent ?? 1);
  }

  function numbers(text) {
    if (/[²³¹⁰-⁹]/.test(text)) return null;
    const inside = tidy(text).replace(/^[([{]\s*(.*?)\s*[)\]}]$/, "$1");
    if (/^(none|∅)?$/i.test(inside)) return [];
    const entries = inside.split(/\s*[,;]\s*|\s+/).filter(Boolean).map(number);
    return entries.includes(null) ? null : entries;
  }

  function spelt(text, letters) {
    const values = [...text].map((letter) => letters[letter]);
    return values.includes(undefined) ? null : values.map(BigInt);
  }

  // Every list of numbers that the entry could mean; none if it cannot be read.
  function readings({ form, letters }, inputs) {
    const text = inputs[0].value;
    if (form === "yes-no") return [inputs.filter((input) => input.checked).map((input) => BigInt(input.value))];
    if (form === "list" || form === "set") {
      const words = [text, text.trim(), text.trim().replace(/^["'“]|["'”]$/g, ""), text.replace(/[\s,()[\]]/g, "")];
      const spellings = letters ? words.map((word) => spelt(word, JSON.parse(letters))) : [];
      return [numbers(text), ...spellings].filter(Boolean);
    }
    const entries = inputs.map((input) => number(input.value.trim() || "0")).reverse();
    return entries.includes(null) ? [] : [entries];
  }

  function canonical(entries, { form, modulus, leeway }) {
    const m = modulus && BigInt(modulus);
    for (const list of leeway?.split(";") ?? []) {
      const row = list.split(" ").map(BigInt);
      while (form === "polynomial" && entries.length < row.length) entries.push(0n);
      const multiple = entries[row.indexOf(1n)] ?? 0n;
      entries = entries.map((n, i) => n - multiple * (row[i] ?? 0n));
    }
    const reduced = entries.map((n) => String(m ? ((n % m) + m) % m : n));
    while (form === "polynomial" && reduced.at(-1) === "0") reduced.pop();
    return (form === "set" ? [...new Set(reduced)].sort() : reduced).join(" ");
  }

  function verdict(blank) {
    const [about, inputs] = [blank.dataset, [...blank.querySelectorAll("input")]];
    if (!inputs.some((input) => (input.type === "radio" ? input.checked : input.value.trim()))) return "";
    const key = about.key === "none" ? null : canonical(about.key.split(" ").filter(Boolean).map(BigInt), about);
    const meanings = readings(about, inputs).map((entries) => canonical(entries, about));
    return [key, ...(about.also?.split(" ") ?? [])].some((right) => meanings.includes(right)) ? "right" : meanings.length ? "wrong" : "unread";
  }

  function report(blank, outcome) {
    blank.dataset.verdict = outcome;
    const unread = MESSAGES.unread[blank.dataset.form] ?? UNREAD_LIST;
    blank.querySelector("output").value = outcome === "unread" ? unread : (MESSAGES[outcome] ?? "");
  }

  function addBox(grow) {
    const degree = grow.parentElement.querySelectorAll("input").length;
    const power = ["", "𝑥"][degree] ?? `𝑥<sup>${degree}</sup>`;
    const name = ["Constant term", "Coefficient of x"][degree] ?? `Coefficient of x to the ${degree}`;
    const box = `<input type="text" aria-label="${name}" spellcheck="false">`;
    grow.insertAdjacentHTML("afterend", `<span class="term">${box}${power}${degree ? " +" : ""}</span>`);
    grow.hidden = degree + 1 >= MOST_BOXES;
    return grow.nextElementSibling.firstChild;
  }

  for (const form of document.querySelectorAll("form.blanks")) {
    const blanks = [...form.querySelectorAll(".blank")];
    for (const grow of form.querySelectorAll("[data-grow]")) {
      const { modulus } = grow.closest(".blank").dataset;
      grow.parentElement.style.setProperty("--digits", modulus.length);
      for (let boxes = 0; boxes < FIRST_BOXES; boxes++) addBox(grow);
      grow.onclick = () => addBox(grow).focus();
    }
    for (const blank of blanks) {
      const none = blank.querySelector("[data-none]");
      if (none) none.onclick = () => report(blank, blank.dataset.key === "none" ? "right" : "wrong");
    }
    form.oninput = ({ target }) => report(target.closest(".blank"), "");
    form.onsubmit = (event) => {
      event.preventDefault();
      for (const blank of blanks) report(blank, verdict(blank));
      if (blanks.every((blank) => !blank.dataset.verdict)) form.querySelector("input").focus();
    };
  }
}
