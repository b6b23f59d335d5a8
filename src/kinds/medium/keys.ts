import type { DefinitionsOf } from "../../keys/definition.js";
import { choice, complexNumber, positive, real } from "../../keys/values.js";
import type { MediumSettings } from "../../settings/settings.js";
import { shape } from "../../settings/shape-value.js";

type RegionKey = "region_radius" | "core" | "core_condition" | "core_impedance";

/** What is known of a medium's surroundings. Defaults are left out, since no other model should record them. */
export const regionKeys: DefinitionsOf<Pick<MediumSettings, RegionKey>> = {
  region_radius: {
    ...positive,
    description: "Of the disc about the origin that holds a medium; estimated when left out",
  },
  core: { ...shape, description: "A known impenetrable obstacle in a medium, such as circle:0.2 or square:0.4" },
  core_condition: {
    ...choice("sound-soft", "sound-hard", "impedance"),
    description: "The condition on the core; sound-soft when left out",
  },
  core_impedance: { ...complexNumber, description: "In du/dn + i core_impedance u = 0" },
};

export const imageKeys: DefinitionsOf<Omit<MediumSettings, RegionKey>> = {
  image_basis: {
    ...choice("cosine", "pixel", "logan-shepp", "angular-legendre"),
    description: "The functions that a medium is a sum of; cosine when left out",
  },
  loss: {
    ...choice("auto", "none", "unknown"),
    description: "Whether a medium absorbs; when left out, auto lets the data decide",
  },
  index_squared_min: { ...real, description: "A lower bound on a medium's squared index, 1 at most" },
  index_squared_max: { ...real, description: "An upper bound on a medium's squared index, 1 at least" },
};
