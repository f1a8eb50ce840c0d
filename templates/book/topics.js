// The other names of each topic. A problem of one of its kinds, or text that uses one of its names,
// is found by any of them.

/** @type {{ names: string[], kinds: string[] }[]} */
export const TOPICS = [
  { names: ["secret sharing", "shamir", "threshold scheme"], kinds: ["secret-sharing", "access"] },
  {
    names: ["reed solomon", "error correcting code", "error correction", "polynomial code"],
    kinds: ["errors", "erasures", "detection", "counterexample", "parameters"],
  },
  { names: ["berlekamp welch", "error locator", "key equation", "general errors"], kinds: ["errors"] },
  { names: ["erasure", "lost packet", "dropped packet", "packet loss"], kinds: ["erasures"] },
  { names: ["lagrange", "interpolation", "basis polynomial", "curve fitting"], kinds: ["interpolation"] },
  { names: ["gaussian elimination", "row reduction", "echelon form", "linear system"], kinds: ["linear-system"] },
  { names: ["modular inverse", "extended euclid", "egcd", "bezout", "reciprocal"], kinds: ["inverse"] },
  { names: ["long division", "polynomial division", "synthetic division"], kinds: ["division"] },
  { names: ["finite field", "galois field"], kinds: [] },
  { names: ["fermat", "flt", "little theorem"], kinds: [] },
  { names: ["counting polynomials", "how many polynomials"], kinds: ["counting"] },
];
