/** Paper cannot unfold, so folds open for printing. Worked answers print only if the teacher has opened them. */
export function wirePrinting(): void {
  addEventListener("beforeprint", () => {
    const folds = [...document.querySelectorAll<HTMLDetailsElement>("details:not([open], .answers)")];
    for (const fold of folds) fold.open = true;
    const close = (): void => {
      for (const fold of folds) fold.open = false;
    };
    addEventListener("afterprint", close, { once: true });
  });
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("[data-print]")) print();
  });
}
