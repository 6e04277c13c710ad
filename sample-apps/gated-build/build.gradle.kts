plugins { java }

repositories {
    mavenLocal { content { includeGroup("io.shadowrc") } }
    mavenCentral()
}

dependencies {
    testImplementation("io.shadowrc:shadowrc:0.1.0")
    testImplementation("org.junit.jupiter:junit-jupiter:5.14.5")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

tasks.test { useJUnitPlatform() }

val shadowrc = configurations.detachedConfiguration(dependencies.create("io.shadowrc:shadowrc:0.1.0"))
val work = layout.buildDirectory.dir("shadowrc").get().asFile
val app = sourceSets.flatMap { it.java.srcDirs }.flatMap { root ->
    fileTree(root).map { "--app=${it.parentFile.toRelativeString(root).replace(File.separatorChar, '.')}.*" }
}.distinct()

val shadowrcMarks = tasks.register<JavaExec>("shadowrcMarks") {
    classpath = shadowrc
    args("annotations", "src")
    doFirst { mkdir(work); standardOutput = file("$work/weak-outer.txt").outputStream() }
}
tasks.test {
    dependsOn(shadowrcMarks)
    jvmArgs("-javaagent:${shadowrc.singleFile}=quiet,suppress=$work/weak-outer.txt,report=$work/forks/%p.json")
    inputs.file("$work/weak-outer.txt")
    outputs.dir("$work/forks")
    doFirst { delete("$work/forks"); mkdir("$work/forks") }
}
fun onForks(name: String, vararg command: String) = tasks.register<JavaExec>(name) {
    dependsOn(tasks.test)
    classpath = shadowrc
    args(command.toList() + "$work/forks" + "--scope=app" + app)
}
onForks("shadowrcBaseline", "baseline", "--report=shadowrc-baseline.json")
onForks("shadowrcCheck", "report", "--baseline=shadowrc-baseline.json", "--fail-on=new-pattern", "--report=$work/report.html")
tasks.check { dependsOn("shadowrcCheck") }
