import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtField;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.DuplicateMemberException;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Writes a jar of the library's types as its users see them, for japicmp to compare.
 *
 * <p>Given the real classes, japicmp would miss the loss of a public method that is inherited from
 * a hidden superclass, and would object when such a superclass is renamed. So each type here
 * declares what it inherits from hidden types, and those types are left out.
 */
final class PublicView {
  private final ClassPool pool = new ClassPool(true);
  private final Set<String> library = new LinkedHashSet<>();
  private final Set<String> exported = new HashSet<>();

  /** Takes a folder of compiled modules, and the jar to write. */
  public static void main(String[] args) throws Exception {
    PublicView view = new PublicView();
    for (ModuleReference module : ModuleFinder.of(Path.of(args[0])).findAll()) {
      view.add(module);
    }
    view.write(Path.of(args[1]));
  }

  private void add(ModuleReference module) throws IOException, NotFoundException {
    pool.appendClassPath(Path.of(module.location().orElseThrow()).toString());
    module.descriptor().exports().stream()
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .forEach(exported::add);
    try (ModuleReader reader = module.open()) {
      reader
          .list()
          .filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
          .forEach(file -> library.add(file.replaceFirst("\\.class$", "").replace('/', '.')));
    }
  }

  private void write(Path file) throws Exception {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : library) {
        CtClass type = pool.get(name);
        if (!isHidden(type)) {
          jar.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
          flatten(type).write(new DataOutputStream(jar));
        }
      }
    }
  }

  private boolean isHidden(CtClass type) throws NotFoundException {
    CtClass outer = type.getDeclaringClass();
    return library.contains(type.getName())
        && (!exported.contains(type.getPackageName())
            || !isVisible(type.getModifiers())
            || (outer != null && isHidden(outer)));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private ClassFile flatten(CtClass type) throws Exception {
    ClassFile file = type.getClassFile();
    file.getMethods().removeIf(method -> (method.getAccessFlags() & AccessFlag.SYNTHETIC) != 0);
    List<CtClass> supertypes = new ArrayList<>(List.of(type.getInterfaces()));
    CtClass parent = type.getSuperclass();
    for (; isHidden(parent); parent = parent.getSuperclass()) {
      inherit(file, parent);
      supertypes.addAll(List.of(parent.getInterfaces()));
    }
    Set<String> interfaces = new LinkedHashSet<>();
    while (!supertypes.isEmpty()) {
      CtClass next = supertypes.remove(0);
      if (isHidden(next)) {
        inherit(file, next);
        supertypes.addAll(List.of(next.getInterfaces()));
      } else {
        interfaces.add(next.getName());
      }
    }
    file.setSuperclass(parent.getName());
    file.setInterfaces(interfaces.toArray(String[]::new));
    // Nobody can call or override the protected methods of a final class.
    int reachable = AccessFlag.PUBLIC | (file.isFinal() ? 0 : AccessFlag.PROTECTED);
    file.getMethods().removeIf(method -> (method.getAccessFlags() & reachable) == 0);
    file.getFields().removeIf(field -> (field.getAccessFlags() & reachable) == 0);
    return file;
  }

  private static void inherit(ClassFile file, CtClass hidden) throws BadBytecode {
    for (CtMethod method : hidden.getDeclaredMethods()) {
      if ((method.getMethodInfo().getAccessFlags() & AccessFlag.SYNTHETIC) == 0) {
        MethodInfo copy =
            new MethodInfo(file.getConstPool(), method.getName(), method.getMethodInfo(), null);
        if (method.getGenericSignature() != null) { // The copy lacks it.
          copy.addAttribute(
              new SignatureAttribute(file.getConstPool(), method.getGenericSignature()));
        }
        try {
          file.addMethod(copy);
        } catch (DuplicateMemberException overridden) {
          // The nearer declaration counts.
        }
      }
    }
    for (CtField field : hidden.getDeclaredFields()) {
      FieldInfo copy = new FieldInfo(file.getConstPool(), field.getName(), field.getSignature());
      copy.setAccessFlags(field.getFieldInfo().getAccessFlags());
      file.addField2(copy);
    }
  }
}
