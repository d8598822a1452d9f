package io.deepmock.internal.cleanup;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectInstance;

/** Apart from {@link Leftovers}, so that JMX is loaded only for scopes that used it. */
final class MBeans {
  private MBeans() {}

  static void unregister(Object instance) {
    ObjectInstance bean = (ObjectInstance) instance;
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    try {
      if (server.isRegistered(bean.getObjectName())
          && server.getObjectInstance(bean.getObjectName()).equals(bean)) {
        server.unregisterMBean(bean.getObjectName());
      }
    } catch (JMException e) {
      throw new IllegalStateException(bean.getObjectName() + ": " + e, e);
    }
  }
}
