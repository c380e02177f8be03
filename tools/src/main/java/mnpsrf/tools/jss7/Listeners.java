package mnpsrf.tools.jss7;

import java.lang.reflect.Proxy;

/** jSS7's listeners have up to sixty methods each and no adapters. This makes one from a single function. */
final class Listeners {
    interface Handler {
        void on(String event, Object[] arguments) throws Exception;
    }

    private Listeners() {}

    static <T> T of(Class<T> type, Handler handler) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.getName().equals("equals")
                                ? self == arguments[0]
                                : method.invoke(handler, arguments);
                    }
                    handler.on(method.getName(), arguments);
                    return null;
                }));
    }
}
