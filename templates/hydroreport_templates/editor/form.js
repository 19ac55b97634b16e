// A chapter: its form, beside its results.

export function mount() {
  return { destroy() {} };
}
