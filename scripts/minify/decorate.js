/** Applies a decorator to each named field or accessor of a class. In the script, it stands for tsc's `__decorate`. */
export function decorate({ prototype }, decorators) {
  for (const name in decorators) {
    const given = Object.getOwnPropertyDescriptor(prototype, name);
    const descriptor = decorators[name](prototype, name, given) || given;
    if (descriptor) Object.defineProperty(prototype, name, descriptor);
  }
}
