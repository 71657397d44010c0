// One switch that hides or shows the chapters' code, on every page.
(() => {
  const KEY = "sealsalmon-code";
  const root = document.documentElement;
  try {
    root.dataset.code = localStorage.getItem(KEY) === "hidden" ? "hidden" : "shown";
  } catch {
    // A browser may refuse storage. The switch then lasts for one page.
  }

  addEventListener("DOMContentLoaded", () => {
    const button = Object.assign(document.createElement("button"), { className: "ss-button ss-code-switch", textContent: "Code" });
    const describe = () => button.setAttribute("aria-checked", root.dataset.code !== "hidden");
    button.setAttribute("role", "switch");
    describe();
    button.addEventListener("click", () => {
      root.dataset.code = root.dataset.code === "hidden" ? "shown" : "hidden";
      describe();
      try {
        localStorage.setItem(KEY, root.dataset.code);
      } catch {}
    });
    document.querySelector(".article-header-buttons")?.prepend(button);
  });
})();
