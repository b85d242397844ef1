bcr_test_module:
  module_path: e2e/workspace
  matrix:
    platform: [debian12, macos_arm64]
    bazel: [7.x, 8.x, 9.x]
  tasks:
    consumer:
      name: Build and test a module that uses rules_jac
      platform: ${{ platform }}
      bazel: ${{ bazel }}
      test_targets: [//...]
