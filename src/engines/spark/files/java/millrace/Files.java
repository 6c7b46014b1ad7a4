package millrace;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;

/**
 * The driver's half of cluster-files.ts, which says what each call does. Janino compiles it, so it
 * has no lambdas, generics or try with resources. After a change, run scripts/spark/jar.js.
 */
public final class Files {
  private static final int MOST_LINKS = 40;
  private static final long UNKNOWN_SIZE = -1;

  private final SparkSession session = SparkSession.active();
  private final Configuration settings = session.sessionState().newHadoopConf();

  /** Takes a JSON list of questions, and gives a value or an error for each. */
  public static String answer(String questions) throws IOException {
    if (TaskContext.get() != null) {
      // A task can be run twice, and a rename must not.
      throw new IOException(
          "Millrace needs the rule ConvertToLocalRelation to reach the cluster's files."
              + " Take it out of spark.sql.optimizer.excludedRules.");
    }
    ObjectMapper json = new ObjectMapper();
    Files files = new Files();
    List answers = new ArrayList();
    List all = (List) json.readValue(questions, List.class);
    for (int index = 0; index < all.size(); index++) {
      try {
        answers.add(Collections.singletonMap("value", files.valueOf((Map) all.get(index))));
      } catch (Exception error) {
        String text = error.getMessage() == null ? error.toString() : error.getMessage();
        answers.add(Collections.singletonMap("error", text));
      }
    }
    return json.writeValueAsString(answers);
  }

  /** For an executor: whether its own disk has the file. */
  public static boolean isOnDisk(String path) {
    return onDisk(new Path(path)).exists();
  }

  private static java.io.File onDisk(Path path) {
    return new java.io.File(path.toUri().getPath());
  }

  private static boolean isLocal(FileSystem system) {
    return "file".equals(system.getUri().getScheme());
  }

  private static Path pathIn(Map node, String key) {
    return new Path((String) node.get(key));
  }

  private static String kindOf(FileSystem system, FileStatus status) {
    if (status.isDirectory()) {
      return "folder";
    }
    java.io.File file = onDisk(status.getPath());
    // To Hadoop, a pipe or a device is an empty file.
    boolean isSpecial = status.getLen() == 0 && isLocal(system) && !file.isFile() && file.exists();
    return isSpecial || status.getLen() == UNKNOWN_SIZE ? "other" : "file";
  }

  private static List entryOf(FileSystem system, FileStatus status) {
    return Arrays.asList(
        new Object[] {
          status.getPath().toString(),
          kindOf(system, status),
          Long.valueOf(status.getLen()),
          Long.valueOf(status.getModificationTime())
        });
  }

  private static Set namesOnDisk(Path folder) {
    String[] names = onDisk(folder).list();
    return names == null ? new HashSet() : new HashSet(Arrays.asList(names));
  }

  /** On a disk, Hadoop passes over a link to nothing, and a name that Java cannot decode. */
  private static FileStatus[] childrenOf(FileSystem system, Path path) throws IOException {
    if (!isLocal(system)) {
      return system.listStatus(path);
    }
    Set passedOver = namesOnDisk(path);
    List children = new ArrayList();
    for (FileStatus status : system.listStatus(path)) {
      children.add(status);
      passedOver.remove(status.getPath().getName());
    }
    // What has been deleted meanwhile is rightly left out.
    passedOver.retainAll(namesOnDisk(path));
    for (Object name : passedOver) {
      Path child = system.makeQualified(new Path(path, new Path(null, null, (String) name)));
      children.add(new FileStatus(UNKNOWN_SIZE, false, 0, 0L, 0L, child));
    }
    return (FileStatus[]) children.toArray(new FileStatus[0]);
  }

  private static List list(FileSystem system, Path path, String containing) throws IOException {
    List entries = new ArrayList();
    for (FileStatus status : childrenOf(system, path)) {
      if (status.getPath().getName().contains(containing)) {
        entries.add(entryOf(system, status));
      }
    }
    return entries;
  }

  /** A local disk is taken as it is, or each file would get a hidden one for its checksum. */
  private FileSystem systemOf(Path path) throws IOException {
    FileSystem system = path.getFileSystem(settings);
    if (system instanceof LocalFileSystem) {
      return ((LocalFileSystem) system).getRawFileSystem();
    }
    return system;
  }

  private Object valueOf(Map question) throws Exception {
    String kind = (String) question.get("kind");
    if (kind.equals("now")) {
      return Long.valueOf(System.currentTimeMillis());
    }
    if (kind.equals("change")) {
      List changes = (List) question.get("changes");
      return Boolean.valueOf(changeAll(changes, (String) question.get("guard")));
    }
    Path path = pathIn(question, "path");
    FileSystem system = systemOf(path);
    try {
      switch (kind) {
        case "locate":
          return locate(system, path);
        case "stat":
          return entryOf(system, system.getFileStatus(path));
        case "list":
          return list(system, path, (String) question.get("containing"));
        case "walk":
          List found = new ArrayList();
          String hidden = (String) question.getOrDefault("hidden", "(?!)");
          walk(system, system.getFileStatus(path), Pattern.compile(hidden), found);
          return found;
        case "read":
          long offset = ((Number) question.get("offset")).longValue();
          return read(system, path, offset, ((Number) question.get("length")).intValue());
        case "sha256":
          return sha256(system, path);
        case "isUtf8":
          return Boolean.valueOf(isUtf8(system, path));
        default:
          throw new IllegalArgumentException(kind);
      }
    } catch (FileNotFoundException error) {
      // Java says the same of a local file that it may not open.
      if (system.exists(path)) {
        throw error;
      }
      return null;
    } catch (ParentNotDirectoryException error) {
      return null;
    }
  }

  /** A link is followed even if it points at nothing yet. */
  private static Path withoutLinks(Path path) throws IOException {
    java.nio.file.Path real = onDisk(path).getCanonicalFile().toPath();
    for (int count = 0; count < MOST_LINKS && java.nio.file.Files.isSymbolicLink(real); count++) {
      java.nio.file.Path next = real.resolveSibling(java.nio.file.Files.readSymbolicLink(real));
      real = next.toFile().getCanonicalFile().toPath();
    }
    return new Path("file", null, real.toString());
  }

  private static String placeOf(FileSystem system, Path path) throws IOException {
    Path full = system.makeQualified(path);
    return (isLocal(system) ? withoutLinks(full) : full).toString();
  }

  private Map locate(FileSystem system, Path path) throws IOException {
    Map place = new HashMap();
    place.put("path", placeOf(system, path));
    List ownFolders = new ArrayList();
    ownFolders.add(placeOf(system, system.getWorkingDirectory()));
    ownFolders.add(placeOf(system, system.getHomeDirectory()));
    place.put("ownFolders", ownFolders);
    String master = session.conf().get("spark.master");
    boolean mayBeUnshared = isLocal(system) && !master.startsWith("local");
    place.put("mayBeUnshared", Boolean.valueOf(mayBeUnshared));
    return place;
  }

  private static void walk(FileSystem system, FileStatus status, Pattern hidden, List found)
      throws IOException {
    if (!status.isDirectory()) {
      found.add(entryOf(system, status));
      return;
    }
    for (FileStatus inner : childrenOf(system, status.getPath())) {
      if (!hidden.matcher(inner.getPath().getName()).find()) {
        walk(system, inner, hidden, found);
      }
    }
  }

  private static byte[] read(FileSystem system, Path path, long offset, int length)
      throws IOException {
    if (offset >= system.getFileStatus(path).getLen()) {
      return new byte[0];
    }
    FSDataInputStream input = system.open(path);
    try {
      input.seek(offset);
      return input.readNBytes(length);
    } finally {
      input.close();
    }
  }

  private static byte[] sha256(FileSystem system, Path path) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    InputStream input = new DigestInputStream(system.open(path), digest);
    try {
      input.transferTo(OutputStream.nullOutputStream());
    } finally {
      input.close();
    }
    return digest.digest();
  }

  private static boolean isUtf8(FileSystem system, Path path) throws IOException {
    Reader text = new InputStreamReader(system.open(path), StandardCharsets.UTF_8.newDecoder());
    try {
      text.skip(Long.MAX_VALUE);
      return true;
    } catch (CharacterCodingException error) {
      return false;
    } finally {
      text.close();
    }
  }

  private boolean changeAll(List changes, String guard) throws IOException {
    Path needed = guard == null ? null : new Path(guard);
    // Each session has classes of its own, but an interned text is one object in the whole driver.
    Object lock = needed == null ? new Object() : (Object) needed.getParent().toString().intern();
    synchronized (lock) {
      for (int index = 0; index < changes.size(); index++) {
        if (needed != null && !systemOf(needed).exists(needed)) {
          return false;
        }
        change((Map) changes.get(index));
      }
    }
    return true;
  }

  private void change(Map change) throws IOException {
    Path path = pathIn(change, "path");
    FileSystem system = systemOf(path);
    String kind = (String) change.get("kind");
    switch (kind) {
      case "write":
        write(system, path, (List) change.get("pieces"), Boolean.TRUE.equals(change.get("gzip")));
        break;
      case "rename":
        rename(system, path, pathIn(change, "to"));
        break;
      case "delete":
        if (!system.delete(path, true) && system.exists(path)) {
          throw new IOException(path + " cannot be deleted");
        }
        break;
      case "deleteIfEmpty":
        deleteIfEmpty(system, path);
        break;
      case "makeFolder":
        makeFolder(system, path);
        break;
      case "copyAccess":
        copyAccess(system, system.getFileStatus(pathIn(change, "from")), path);
        break;
      default:
        throw new IllegalArgumentException(kind);
    }
  }

  private void write(FileSystem system, Path path, List pieces, boolean gzip)
      throws IOException {
    OutputStream file = system.create(path, true);
    OutputStream output = gzip ? (OutputStream) new GZIPOutputStream(file, 65536) : file;
    try {
      for (int index = 0; index < pieces.size(); index++) {
        Map piece = (Map) pieces.get(index);
        if (piece.containsKey("bytes")) {
          output.write(Base64.getDecoder().decode((String) piece.get("bytes")));
        } else {
          InputStream input = system.open(pathIn(piece, "path"));
          try {
            input.transferTo(output);
          } finally {
            input.close();
          }
        }
      }
    } finally {
      output.close();
    }
  }

  private static void makeFolder(FileSystem system, Path path) throws IOException {
    // Without its native library, Hadoop starts a process for each local folder that it makes.
    boolean isMade =
        isLocal(system) ? onDisk(path).mkdirs() || onDisk(path).isDirectory() : system.mkdirs(path);
    if (!isMade) {
      throw new IOException("The folder " + path + " cannot be made");
    }
  }

  private static void rename(FileSystem system, Path from, Path to) throws IOException {
    // Hadoop would move it into a folder of that name.
    if (system.exists(to)) {
      throw new IOException(from + " cannot be renamed to " + to + ", which exists");
    }
    if (!system.exists(to.getParent())) {
      makeFolder(system, to.getParent());
    }
    // Where a local rename fails, Hadoop would copy, and then delete as much as it may.
    if (!(isLocal(system) ? onDisk(from).renameTo(onDisk(to)) : system.rename(from, to))) {
      throw new IOException(from + " cannot be renamed to " + to);
    }
  }

  private static void deleteIfEmpty(FileSystem system, Path path) throws IOException {
    if (isLocal(system)) {
      // Hadoop would look first, and then delete whatever has come since.
      if (onDisk(path).isDirectory()) {
        onDisk(path).delete();
      }
      return;
    }
    try {
      if (system.exists(path) && system.listStatus(path).length == 0) {
        system.delete(path, false);
      }
    } catch (PathIsNotEmptyDirectoryException filled) {
      return;
    }
  }

  /** A folder stays open to its owner, and can be entered by those who may read it. */
  private static void copyAccess(FileSystem system, FileStatus old, Path path) throws IOException {
    FileStatus fresh = system.getFileStatus(path);
    int mode = old.getPermission().toShort();
    if (fresh.isDirectory()) {
      mode |= old.isDirectory() ? 0700 : 0700 | (mode & 0044) >> 2;
    }
    if (!old.getGroup().equals(fresh.getGroup())) {
      giveAway(system, path, null, old.getGroup());
    }
    if (mode != fresh.getPermission().toShort()) {
      system.setPermission(path, new FsPermission((short) mode));
    }
    if (!old.getOwner().equals(fresh.getOwner())) {
      giveAway(system, path, old.getOwner(), null);
    }
  }

  private static void giveAway(FileSystem system, Path path, String owner, String group) {
    try {
      system.setOwner(path, owner, group);
    } catch (IOException forbidden) {
      return;
    }
  }
}
