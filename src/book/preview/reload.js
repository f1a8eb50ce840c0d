// Added to each page by `showwork serve`: reloads it after a build, or shows why the build failed.
(() => {
  const built = document.currentScript.dataset.version;
  const panel = document.createElement("pre");
  panel.id = "_build-error";
  panel.role = "alert";
  panel.style.cssText = `position: fixed; inset: auto 0 0; z-index: 100; max-height: 70vh; margin: 0;
    padding: 1.5rem; overflow: auto; border: 0; border-top: 4px solid #f2555a; border-radius: 0;
    background: #1f1315; color: #ffe5e5; font: 14px/1.5 ui-monospace, Menlo, Consolas, monospace`;

  // The browser would go back to the place before the book's script has opened the solutions again.
  const placeKey = `showwork-place:${location.pathname}`;
  const place = sessionStorage.getItem(placeKey);
  sessionStorage.removeItem(placeKey);
  if (place) addEventListener("load", () => document.fonts.ready.then(() => scrollTo(0, Number(place))));

  async function poll() {
    const status = await fetch("/.showwork/status").then((reply) => reply.json(), () => null);
    if (status?.error) {
      const text = `The book did not build.\n\n${status.error}`;
      if (panel.textContent !== text) panel.textContent = text;
      if (!panel.isConnected) document.body.append(panel);
    } else if (status) {
      panel.remove();
      if (status.version !== built) {
        sessionStorage.setItem(placeKey, scrollY);
        return location.reload();
      }
    }
    setTimeout(poll, status ? 400 : 3000);
  }
  poll();
})();
