package org.ngfa.experiments.internal.report;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The headless Chromium on PATH, with a record of its console and its requests. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ChromeDriverService service;
    private final RemoteWebDriver driver;
    private final Path downloads;

    private Browser(File chromium, File chromedriver, Path folder) throws IOException {
        downloads = Files.createDirectories(folder.resolve("downloads"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver)
                .usingAnyFreePort()
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options(chromium), false);
        } catch (RuntimeException failure) {
            service.stop();
            throw failure;
        }
    }

    /** Without a browser the calling test is skipped, or fails under {@code -Dngfa.browser=required}. */
    static Browser start(Path folder) throws IOException {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            String notice = "The browser tests need chromium and chromedriver on PATH";
            if ("required".equals(System.getProperty("ngfa.browser"))) {
                fail(notice + ".");
            }
            System.err.println(notice + ", and are skipped.");
            abort(notice);
        }
        return new Browser(chromium.orElseThrow(), chromedriver.orElseThrow(), folder);
    }

    /** Opens a page with empty logs. */
    void open(Path page) {
        driver.get("about:blank");
        errors();
        requests();
        driver.get(page.toUri().toString());
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** The text of each element that matches, be it HTML or SVG. */
    List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(element => element.textContent)", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    /** Unfolds everything and tries each entry of each menu. Returns the attributes that were drawn with no number. */
    List<?> tryEverything() {
        return (List<?>) driver.executeAsyncScript("""
                const faults = new Set();
                const inspect = () => document.querySelectorAll("svg *").forEach(element => {
                  for (const { name, value } of element.attributes) {
                    if (name !== "href" && /NaN|Infinity|undefined/.test(value)) faults.add(`${name}=${value}`);
                  }
                });
                const opened = [...document.querySelectorAll("details:not([open])")].map(folded => new Promise(done => {
                  folded.addEventListener("toggle", () => setTimeout(done));
                  folded.open = true;
                }));
                Promise.all(opened).then(() => {
                  inspect();
                  for (const menu of document.querySelectorAll("select")) {
                    for (const option of menu.options) {
                      menu.value = option.value;
                      menu.dispatchEvent(new Event("change"));
                      inspect();
                    }
                  }
                  arguments[0]([...faults]);
                });
                """);
    }

    /** Clicks a figure's button, and waits for the file. */
    Path save(WebElement figure) throws IOException, InterruptedException {
        List<Path> before = saved();
        WebElement button = figure.findElement(By.tagName("button"));
        driver.executeScript("arguments[0].scrollIntoView({ block: 'center' })", button);
        button.click();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            for (Path file : saved()) {
                if (!before.contains(file) && Files.size(file) > 0) {
                    return file;
                }
            }
            Thread.sleep(20);
        }
        return fail("No SVG file was saved.");
    }

    /** The console's warnings and errors since the last call, refusals of the content policy included. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses requested since the last call, but for those that hold their own data. */
    List<String> requests() {
        List<String> addresses = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            Object event = new Json().toType(entry.getMessage(), Json.MAP_TYPE);
            if ("Network.requestWillBeSent".equals(field(event, "message", "method"))) {
                addresses.add((String) field(event, "message", "params", "request", "url"));
            }
        }
        addresses.removeIf(address -> address.startsWith("data:") || address.startsWith("blob:"));
        return addresses;
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }

    private ChromeOptions options(File chromium) {
        ChromeOptions options = new ChromeOptions().setBinary(chromium);
        options.addArguments("--headless", "--window-size=1200,900", "--disable-gpu", "--disable-dev-shm-usage");
        options.addArguments("--no-first-run", "--disable-sync", "--disable-quic", "--disable-component-update");
        options.addArguments("--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setScriptTimeout(PATIENCE);
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        return options;
    }

    private List<Path> saved() throws IOException {
        try (Stream<Path> files = Files.list(downloads)) {
            return files.filter(file -> file.toString().endsWith(".svg")).toList();
        }
    }

    private static Object field(Object json, String... path) {
        Object value = json;
        for (String key : path) {
            value = ((Map<?, ?>) value).get(key);
        }
        return value;
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names)
                        .flatMap(name -> Stream.of(new File(folder, name), new File(folder, name + ".exe"))))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }
}
