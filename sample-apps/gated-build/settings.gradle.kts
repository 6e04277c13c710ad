rootProject.name = "gated-build"
