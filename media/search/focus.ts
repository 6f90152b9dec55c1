export function focusQuery(): void {
  const input = document.getElementById('query') as HTMLInputElement | null;
  input?.focus();
  input?.select();
}

export function focusResults(): void {
  document.getElementById('results')?.focus();
}
