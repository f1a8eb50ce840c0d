// The body of a function: tries answers in every blank, and lists what the page made of each.
let state = 1;
const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
const tried = [];
for (const blank of all(".blank")) {
  const { form, name, key, known, modulus, field } = blank.dataset;
  const split = (spaced) => spaced.split(" ").filter(Boolean);
  const { p, polynomial, notation } = field?.startsWith("{") ? JSON.parse(field) : {};
  const size = p ? p ** (polynomial.length - 1) : Number(modulus ?? 40);
  const any = () => (field === "rationals" ? `${below(9) - 4}/${1 + below(3)}` : String(below(size)));
  const answers = [split(key), ...JSON.parse(known).map(([wrong]) => split(wrong))];
  for (let round = 0; round < 12; round++) {
    const near = split(key);
    near[below(near.length + (form === "number" ? 0 : 1))] = any();
    answers.push(round === 0 && near.length > 1 ? near.slice(1) : near);
  }
  if (form === "number" && !modulus && !field) for (let less = 1; less < 6; less++) answers.push([String(key - less)]);

  const written = (entry) => (notation === "hex" ? `0x${Number(entry).toString(16)}` : entry);
  for (const entries of answers.filter((entries) => entries.length).map((entries) => entries.map(written))) {
    while (form === "polynomial" && blank.querySelectorAll("input").length < entries.length) blank.querySelector("[data-grow]").click();
    const boxes = [...blank.querySelectorAll("input")].reverse();
    const fill = (texts) => {
      boxes.forEach((box, i) => (box.value = texts[i] ?? ""));
      boxes[0].dispatchEvent(new Event("input", { bubbles: true }));
    };
    fill(form === "polynomial" ? entries : [entries.join(", ")]);
    blank.closest("form").requestSubmit();
    const typed = form === "polynomial" ? entries.map((c, i) => `(${c})*x^${i}`).join(" + ") : entries.join(", ");
    const why = blank.querySelector(".why")?.textContent.replaceAll("−", "-").replace(/[₀-₉]+/g, "_$&").replace(/[⁰¹²³⁴-⁹]+/g, "^$&").normalize("NFKC") ?? "";
    tried.push({ problem: blank.closest(".problem").id, name, typed, verdict: blank.dataset.verdict, also: !!blank.dataset.also, why });
    fill([]);
  }
}
return tried;
