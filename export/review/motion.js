"use strict";

/** Poses between the samples of the mechanism's own pose function. */
class Motion {
  constructor(scene, floats) {
    this.drives = scene.drives;
    this.frames = scene.tour;
    this.paths = new Map(Object.entries(scene.bodies).map(([body, span]) => [body, floats(span)]));
  }

  /** The samples round these values of the drives, each as [index, weight]. */
  neighbours(values) {
    let corners = [[0, 1]];
    this.drives.forEach(({ low, high, count }, drive) => {
      const along = THREE.MathUtils.clamp((values[drive] - low) / (high - low), 0, 1) * (count - 1);
      const before = Math.min(Math.floor(along), count - 2);
      const share = along - before;
      corners = corners.flatMap(([index, weight]) => [
        [index * count + before, weight * (1 - share)],
        [index * count + before + 1, weight * share],
      ]);
    });
    return corners;
  }

  nearest(values) {
    return this.neighbours(values).reduce((best, corner) => (corner[1] > best[1] ? corner : best))[0];
  }

  /** Blends dual quaternions, so that a body which turns about an axis stays on it. */
  pose(body, values) {
    const path = this.paths.get(body);
    const real = new THREE.Vector4(0, 0, 0, 0);
    const dual = new THREE.Vector4(0, 0, 0, 0);
    let first;
    for (const [index, weight] of this.neighbours(values)) {
      const turn = new THREE.Quaternion().fromArray(path, 7 * index);
      first ??= turn;
      const signed = first.dot(turn) < 0 ? -weight : weight;
      real.addScaledVector(turn, signed);
      dual.addScaledVector(new THREE.Quaternion(...path.subarray(7 * index + 4, 7 * index + 7), 0).multiply(turn), signed);
    }
    const size = real.length();
    const turn = new THREE.Quaternion(...real.divideScalar(size));
    const shift = new THREE.Quaternion(...dual.divideScalar(size)).multiply(turn.clone().conjugate());
    return new THREE.Matrix4().makeRotationFromQuaternion(turn).setPosition(shift.x, shift.y, shift.z);
  }

  /** The drives' values at a fraction of the tour. */
  toured(fraction) {
    const along = (fraction % 1) * (this.frames.length - 1);
    const [before, after] = this.frames.slice(Math.floor(along));
    return before.map((value, drive) => THREE.MathUtils.lerp(value, after[drive], along % 1));
  }
}
