// This app lies inside another project, whose lock file Next would take for the root.
export default { turbopack: { root: import.meta.dirname }, outputFileTracingRoot: import.meta.dirname };
