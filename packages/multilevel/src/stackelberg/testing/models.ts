const unit = { max: 1 };

/** The follower fills whatever room the leader leaves, which the leader dislikes. */
export const crowding = {
  variables: { x: { max: 3 } },
  levels: [
    { name: "leader", sense: "max", controls: ["x"], objective: { x: 1, y: -2 } },
    { name: "follower", sense: "max", controls: ["y"], objective: { y: 1 } },
  ],
  constraints: [{ name: "room", terms: { x: 1, y: 1 }, max: 4 }],
};

/** The bottom level sets z = |x - y| and the middle level takes the y farthest from x. No vertex is optimal. */
export const kink = {
  variables: { x: unit, y: unit, z: unit },
  levels: [
    { name: "top", sense: "min", controls: ["x"], objective: { z: 1 } },
    { name: "middle", sense: "max", controls: ["y"], objective: { z: 1 } },
    { name: "bottom", sense: "min", controls: ["z"], objective: { z: 1 } },
  ],
  constraints: [
    { name: "above", terms: { z: 1, x: 1, y: -1 }, min: 0 },
    { name: "below", terms: { z: 1, x: -1, y: 1 }, min: 0 },
  ],
};

/**
 * The bottom level sets z = |x - y| again, and the middle level wants a large y but needs z >= 1/2. It plays y = 1
 * while x <= 1/2, and y = x - 1/2 beyond. The leader's x + y falls toward 1/2 as x falls to 1/2, and jumps there.
 */
export const jump = {
  ...kink,
  levels: [
    { name: "top", sense: "min", controls: ["x"], objective: { x: 1, y: 1 } },
    {
      name: "middle",
      sense: "max",
      controls: ["y"],
      objective: { y: 1 },
      constraints: [{ terms: { z: 1 }, min: 0.5 }],
    },
    kink.levels[2],
  ],
};

/** A copy of a model with some fields of one level replaced. */
export function withLevel(model, p, fields) {
  return { ...model, levels: model.levels.with(p, { ...model.levels[p], ...fields }) };
}
