module.exports = {
  hooks: {
    /**
     * The command lists the workspace's packages as dependencies, so that changesets releases it whenever one of them
     * changes. Its tarball holds their code in one bundle, and so must not ask for them again.
     *
     * @param {Record<string, unknown>} manifest
     * @returns {Record<string, unknown>}
     */
    beforePacking(manifest) {
      if (manifest.name !== "@echelon-lp/cli") return manifest;
      const { dependencies: _bundled, ...standalone } = manifest;
      return standalone;
    },
  },
};
