import { computed, effect, signal } from "@preact/signals";

const KEY = "echelon.theme";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => {
  systemIsDark.value = system.matches;
});

const chosen = signal(withStorage((storage) => storage.getItem(KEY)));

/** The system's, until the user chooses. */
export const theme = computed(() => chosen.value ?? (systemIsDark.value ? "dark" : "light"));

export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  chosen.value = next;
  withStorage((storage) => storage.setItem(KEY, next));
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

/** Where storage is blocked, the choice lasts until the page is closed. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
